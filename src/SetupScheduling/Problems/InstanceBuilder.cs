namespace SetupScheduling;

/// <summary>
/// Collects jobs, setups and rules for an <see cref="Instance"/>. Not thread-safe.
/// Each method throws <see cref="InputException"/> as soon as it can tell that the data is wrong.
/// Rules that contradict each other are not wrong data: solving reports them as infeasible.
/// </summary>
public sealed class InstanceBuilder
{
    private readonly List<Job> _jobs = [];
    private readonly Dictionary<string, int> _indexOf = new(StringComparer.Ordinal);
    private readonly List<Precedence> _precedences = [];
    private readonly List<int> _frozen = [];
    private readonly HashSet<int> _isFrozen = [];
    private string[]? _families;
    private SetupTable? _setups;
    private string? _name;
    private Objective _objective;

    /// <summary>Sets the instance's label. Default: none.</summary>
    public InstanceBuilder WithName(string? name)
    {
        _name = name;
        return this;
    }

    /// <summary>Sets what is minimised. Default: <see cref="Objective.Tardiness"/>.</summary>
    public InstanceBuilder WithObjective(Objective objective)
    {
        _objective = Checked(objective);
        return this;
    }

    /// <summary>Adds a job. Its index is the number of jobs added before it.</summary>
    public InstanceBuilder AddJob(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        var fault = job switch
        {
            _ when _jobs.Count == Instance.MaxJobs => $"an instance has at most {Instance.MaxJobs} jobs",
            _ when string.IsNullOrWhiteSpace(job.Id) => "a job's id cannot be blank",
            { Duration: < 0 } => $"job '{job.Id}' has a negative duration ({job.Duration})",
            { Weight: < 0 } => $"job '{job.Id}' has a negative weight ({job.Weight})",
            { Release: < 0 } => $"job '{job.Id}' has a negative release time ({job.Release})",
            _ when !_indexOf.TryAdd(job.Id, _jobs.Count) => $"duplicate job id '{job.Id}'",
            _ => null,
        };
        _jobs.Add(fault is null ? job : throw new InputException(fault));
        return this;
    }

    /// <summary>Sets job-by-job setups, replacing any earlier ones. Without setups, changeovers take no time.</summary>
    /// <param name="matrix">
    /// Indexed by job: row = from, column = to, null = forbidden. The diagonal is not used.
    /// </param>
    /// <param name="initial">
    /// The setup before each job when it runs first; null entries forbid that. Default: all 0.
    /// </param>
    public InstanceBuilder WithJobSetups(IReadOnlyList<IReadOnlyList<long?>> matrix, IReadOnlyList<long?>? initial = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return WithSetups(SetupTable.From(matrix, initial), null);
    }

    /// <summary>Computes job-by-job setups for the jobs added so far, replacing any earlier ones.</summary>
    /// <param name="between">
    /// The time from one job index to another, or null to forbid it. Called now, once per pair.
    /// </param>
    /// <param name="initial">The setup before a job that runs first, or null to forbid that. Default: all 0.</param>
    public InstanceBuilder ComputeJobSetups(Func<int, int, long?> between, Func<int, long?>? initial = null)
    {
        ArgumentNullException.ThrowIfNull(between);
        return WithSetups(SetupTable.From(_jobs.Count, (from, to) => from == to ? 0 : between(from, to), initial), null);
    }

    /// <summary>
    /// Sets family-by-family setups, replacing any earlier ones. Every job then needs one of these families.
    /// </summary>
    /// <param name="families">The distinct family names (case matters).</param>
    /// <param name="matrix">
    /// Indexed by family: row = from, column = to, null = forbidden. The diagonal applies within a family.
    /// </param>
    /// <param name="initial">
    /// The setup before each family when it runs first; null entries forbid that. Default: all 0.
    /// </param>
    public InstanceBuilder WithFamilySetups(IReadOnlyList<string> families, IReadOnlyList<IReadOnlyList<long?>> matrix, IReadOnlyList<long?>? initial = null)
    {
        ArgumentNullException.ThrowIfNull(families);
        ArgumentNullException.ThrowIfNull(matrix);
        return WithSetups(SetupTable.From(matrix, initial), families);
    }

    /// <summary>Requires one job to run anywhere before another. Both must have been added.</summary>
    public InstanceBuilder AddPrecedence(string before, string after)
    {
        _precedences.Add(new Precedence(Find(before, "a precedence"), Find(after, "a precedence")));
        return this;
    }

    /// <summary>
    /// Appends an added job to the frozen prefix: the jobs that run first, in the order of these calls.
    /// </summary>
    public InstanceBuilder Freeze(string id)
    {
        var job = Find(id, "the frozen list");
        _frozen.Add(_isFrozen.Add(job) ? job : throw new InputException($"job '{id}' is frozen twice"));
        return this;
    }

    /// <summary>Creates the instance. Later changes to the builder do not affect it.</summary>
    /// <exception cref="InputException">The setups do not fit the jobs, or the objective could overflow.</exception>
    public Instance Build()
    {
        Job[] jobs = [.. _jobs];
        Precedence[] precedences = _precedences.Count < 2 ? [.. _precedences] : [.. _precedences.Distinct()];
        int[] frozen = [.. _frozen];
        var data = new ProblemData(jobs, _setups ?? new SetupTable(1), Classes(), precedences, frozen);
        return new Instance(_name, jobs, new(_indexOf, StringComparer.Ordinal), _families ?? [], precedences, frozen, _objective, data) { HasSetups = _setups is not null };
    }

    internal static Objective Checked(Objective objective) =>
        objective is Objective.Tardiness or Objective.TardinessThenSetup ? objective : throw new ArgumentOutOfRangeException(nameof(objective));

    internal static string? FamilyFault(Job job, bool isListed) =>
        isListed ? null
        : job.Family is null ? $"job '{job.Id}' has no family, but setups are by family"
        : $"job '{job.Id}' has family '{job.Family}', which the setups do not list";

    internal InstanceBuilder WithSetups(SetupTable setups, IReadOnlyList<string>? families)
    {
        if (families is not null)
        {
            if (families.Count != setups.Boundary)
            {
                throw new InputException($"there are {families.Count} families, but the setup matrix has {setups.Boundary} rows");
            }

            var seen = new HashSet<string>(StringComparer.Ordinal);
            foreach (var family in families)
            {
                if (string.IsNullOrWhiteSpace(family) || !seen.Add(family))
                {
                    throw new InputException($"family '{family}' is blank or listed twice");
                }
            }
        }

        _setups = setups;
        _families = families is null ? null : [.. families];
        return this;
    }

    private int Find(string id, string user) =>
        _indexOf.TryGetValue(id, out var index) ? index : throw new InputException($"{user} names job '{id}', which does not exist");

    private int[] Classes()
    {
        var classOf = new int[_jobs.Count];
        if (_families is not null)
        {
            var familyIndex = _families.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
            for (var job = 0; job < classOf.Length; job++)
            {
                if (FamilyFault(_jobs[job], _jobs[job].Family is { } family && familyIndex.TryGetValue(family, out classOf[job])) is { } fault)
                {
                    throw new InputException(fault);
                }
            }
        }
        else if (_setups is not null)
        {
            if (_setups.Boundary != _jobs.Count)
            {
                throw new InputException($"there are {_jobs.Count} jobs, but the setups are for {_setups.Boundary}");
            }

            Permutation.FillIdentity(classOf);
        }

        return classOf;
    }
}
