namespace SetupScheduling;

/// <summary>
/// The jobs of one machine with their setups and hard rules. Immutable and safe to share between threads. Create one
/// with <see cref="InstanceBuilder"/>. A <em>sequence</em> is a permutation of the indices of <see cref="Jobs"/>.
/// </summary>
public sealed class Instance
{
    private readonly Dictionary<string, int> _indexOf = new(StringComparer.Ordinal);

    internal Instance(Definition definition)
    {
        Definition = definition.WithThePastFixed();
        Data = Flattening.Of(Definition);
        Jobs = Array.AsReadOnly(Definition.Jobs);
        Families = Array.AsReadOnly(Definition.Families ?? []);
        Precedences = Array.AsReadOnly(Definition.Precedences);
        Frozen = Array.AsReadOnly(Definition.Frozen);
        for (var index = 0; index < Jobs.Count; index++)
        {
            _indexOf[Jobs[index].Id] = index;
        }
    }

    /// <summary>The most jobs in an instance: 20,000.</summary>
    public static int MaxJobs => 20_000;

    /// <summary>The most families, or jobs when setups are job-by-job: 5,000.</summary>
    public static int MaxSetupTableSize => 5_000;

    /// <summary>A label for people. No solver looks at it.</summary>
    public string? Name => Definition.Name;

    /// <summary>The jobs, in the order in which they were added.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>The families of the setup matrix. Empty when setups are job-by-job or absent.</summary>
    public IReadOnlyList<string> Families { get; }

    /// <summary>Pairs of jobs of which the first must run anywhere before the second.</summary>
    public IReadOnlyList<Precedence> Precedences { get; }

    /// <summary>The jobs that must run first, in this order. Those that have started are among them.</summary>
    public IReadOnlyList<int> Frozen { get; }

    /// <summary>No setup begins before this time, other than those of started jobs.</summary>
    public long AvailableFrom => Definition.Machine.AvailableFrom;

    /// <summary>What the solvers minimise.</summary>
    public Objective Objective => Definition.Objective;

    internal Definition Definition { get; private set; }

    internal ProblemData Data { get; }

    /// <summary>The index of the job with this id, or -1.</summary>
    public int IndexOf(string id) => _indexOf.GetValueOrDefault(id, -1);

    /// <summary>
    /// The setup time between two jobs that directly follow each other, or null when that is forbidden. After a
    /// started job it is the setup from the machine's present state.
    /// </summary>
    public long? SetupTime(int from, int to) => Data.Setups.Find(Data.ClassOf[from], Data.ClassOf[to]);

    /// <summary>The setup time before a job that runs first, or null when it may not run first.</summary>
    public long? InitialSetupTime(int job) => Data.Setups.Find(Data.Setups.Boundary, Data.ClassOf[job]);

    /// <summary>
    /// A builder that holds all of this instance, to add jobs or rules to. A job-by-job matrix must be set anew for
    /// added jobs, unless it was computed by a function that knows them.
    /// </summary>
    public InstanceBuilder ToBuilder() => new(Definition);

    /// <summary>The same jobs and rules under another objective.</summary>
    public Instance WithObjective(Objective objective)
    {
        var copy = (Instance)MemberwiseClone();
        copy.Definition = Definition with { Objective = InstanceBuilder.Checked(objective) };
        return copy;
    }
}
