using static System.FormattableString;

namespace SetupScheduling;

/// <summary>
/// A sequence with its times, cost and broken rules. Immutable. Get one from a solver or from <see cref="Evaluator"/>.
/// </summary>
public sealed class Schedule
{
    internal Schedule(
        Instance instance,
        int[] sequence,
        ScheduledJob[] jobs,
        long weightedTardiness,
        long totalSetup,
        List<Violation> violations)
    {
        Instance = instance;
        Sequence = Array.AsReadOnly(sequence);
        Jobs = Array.AsReadOnly(jobs);
        WeightedTardiness = weightedTardiness;
        TotalSetup = totalSetup;
        Violations = violations.AsReadOnly();
    }

    /// <summary>The instance that this schedules.</summary>
    public Instance Instance { get; }

    /// <summary>Job indices in running order.</summary>
    public IReadOnlyList<int> Sequence { get; }

    /// <summary>The jobs and their times, in running order.</summary>
    public IReadOnlyList<ScheduledJob> Jobs { get; }

    /// <summary>The sum of weight × tardiness over all jobs.</summary>
    public long WeightedTardiness { get; }

    /// <summary>
    /// The value of the instance's <see cref="Instance.CustomObjective"/>; without one, the weighted tardiness.
    /// </summary>
    public decimal ObjectiveValue { get; internal init; }

    /// <summary>The sum of all setup times, the initial one included.</summary>
    public long TotalSetup { get; }

    /// <summary>Each hard rule that the sequence breaks, in running order.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>Whether every hard rule is obeyed.</summary>
    public bool IsValid => Violations.Count == 0;

    /// <summary>The costs and the first ids, on one line. The wording may change.</summary>
    public override string ToString()
    {
        const int MostIds = 12;
        var custom = Instance.CustomObjective is { } objective ? Invariant($"{objective.Name} {ObjectiveValue}, ") : "";
        var broken = IsValid ? "" : $"breaks {Violations.Count} of the rules, ";
        var ids = string.Join(", ", Jobs.Take(MostIds).Select(entry => entry.Job.Id));
        var more = Jobs.Count > MostIds ? $", ... ({Jobs.Count} jobs)" : "";
        return Invariant($"{broken}{custom}weighted tardiness {WeightedTardiness}, setup {TotalSetup}: {ids}{more}");
    }
}
