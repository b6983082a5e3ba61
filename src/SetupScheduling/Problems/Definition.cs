namespace SetupScheduling;

/// <summary>
/// An instance as its author gave it. Variants, such as a re-plan or a relaxation, are made from it by
/// <c>with</c>. Its arrays are never written.
/// </summary>
internal sealed record Definition(Job[] Jobs)
{
    public string? Name { get; init; }

    public Objective Objective { get; init; }

    /// <summary>Comes before <see cref="Objective"/>, if there is one.</summary>
    public IObjective? CustomObjective { get; init; }

    /// <summary>Null when changeovers take no time.</summary>
    public SetupTable? Setups { get; init; }

    /// <summary>Null when setups are job-by-job or absent.</summary>
    public string[]? Families { get; init; }

    /// <summary>What job-by-job setups were computed by, so that they can be for further jobs too.</summary>
    public SetupRule? SetupRule { get; init; }

    public Precedence[] Precedences { get; init; } = [];

    /// <summary>The started jobs come first.</summary>
    public int[] Frozen { get; init; } = [];

    public MachineState Machine { get; init; } = MachineState.Fresh;

    public ITimeFormat? TimeFormat { get; init; }

    /// <summary>The name of a job's row and column in the setups.</summary>
    public string? KeyOf(Job job) => Families is null ? job.Id : job.Family;

    /// <summary>The rows and columns of the setups by name. Empty without setups.</summary>
    public Dictionary<string, int> ClassesByKey()
    {
        var keys = Setups is null ? [] : Families ?? Jobs.Select(job => job.Id);
        return keys.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
    }

    /// <summary>Drops the rules that only the past could still obey: nothing can be done about those.</summary>
    public Definition WithThePastFixed()
    {
        if (Machine.Started.Length == 0)
        {
            return this;
        }

        var started = Array.ConvertAll(Machine.Started, entry => entry.Job);
        var isStarted = started.ToHashSet();
        return this with
        {
            Jobs = [.. Jobs.Select((job, index) => isStarted.Contains(index) ? job with { Deadline = null } : job)],
            Precedences = [.. Precedences.Where(pair => !isStarted.Contains(pair.After))],
            Frozen = [.. started.Union(Frozen)],
        };
    }
}
