namespace SetupScheduling;

/// <summary>
/// The jobs of one machine with their setups and hard rules. Immutable and safe to share between threads.
/// Create one with <see cref="InstanceBuilder"/>. A <em>sequence</em> is a permutation of the indices of
/// <see cref="Jobs"/>.
/// </summary>
public sealed class Instance
{
    /// <summary>The most jobs in an instance: 20,000.</summary>
    public static int MaxJobs => 20_000;

    /// <summary>The most families, or jobs when setups are job-by-job: 5,000.</summary>
    public static int MaxSetupTableSize => 5_000;

    private readonly Dictionary<string, int> _indexOf;

    internal Instance(string? name, Job[] jobs, Dictionary<string, int> indexOf, string[] families, Precedence[] precedences, int[] frozen, Objective objective, ProblemData data)
    {
        Name = name;
        Jobs = Array.AsReadOnly(jobs);
        Families = Array.AsReadOnly(families);
        Precedences = Array.AsReadOnly(precedences);
        Frozen = Array.AsReadOnly(frozen);
        Objective = objective;
        Data = data;
        _indexOf = indexOf;
    }

    /// <summary>A label for people. No solver looks at it.</summary>
    public string? Name { get; }

    /// <summary>The jobs, in the order in which they were added.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The families of the setup matrix. Empty when setups are job-by-job or absent.</summary>
    public IReadOnlyList<string> Families { get; }

    /// <summary>Pairs of jobs of which the first must run anywhere before the second.</summary>
    public IReadOnlyList<Precedence> Precedences { get; }

    /// <summary>The jobs that must run first, in this order.</summary>
    public IReadOnlyList<int> Frozen { get; }

    /// <summary>What the solvers minimise.</summary>
    public Objective Objective { get; private set; }

    internal ProblemData Data { get; }

    /// <summary>Without setups, all jobs share one class.</summary>
    internal bool HasSetups { get; init; }

    /// <summary>The index of the job with this id, or -1.</summary>
    public int IndexOf(string id) => _indexOf.GetValueOrDefault(id, -1);

    /// <summary>
    /// The setup time between two jobs that directly follow each other, or null when that is forbidden.
    /// </summary>
    public long? SetupTime(int from, int to) => Data.Setups.Find(Data.ClassOf[from], Data.ClassOf[to]);

    /// <summary>The setup time before a job that runs first, or null when it may not run first.</summary>
    public long? InitialSetupTime(int job) => Data.Setups.Find(Data.Setups.Boundary, Data.ClassOf[job]);

    /// <summary>
    /// A builder that holds all of this instance, to add jobs or rules to. Job-by-job setups must be set anew for added
    /// jobs.
    /// </summary>
    public InstanceBuilder ToBuilder()
    {
        var builder = new InstanceBuilder().WithName(Name).WithObjective(Objective);
        foreach (var job in Jobs)
        {
            builder.AddJob(job);
        }

        foreach (var (before, after) in Precedences)
        {
            builder.AddPrecedence(Jobs[before].Id, Jobs[after].Id);
        }

        foreach (var job in Frozen)
        {
            builder.Freeze(Jobs[job].Id);
        }

        return HasSetups ? builder.WithSetups(Data.Setups, Families.Count > 0 ? Families : null) : builder;
    }

    /// <summary>The same jobs and rules under another objective.</summary>
    public Instance WithObjective(Objective objective)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Objective = InstanceBuilder.Checked(objective);
        return copy;
    }
}
