using SetupScheduling.Shops;

namespace SetupScheduling;

/// <summary>One machine's part of a <see cref="ShopSchedule"/>. Times are on the shop's clock. Immutable.</summary>
public sealed class MachineSchedule
{
    internal MachineSchedule(
        ShopMachine machine, int[] sequence, ScheduledJob[] jobs, MachinePrefix totals, List<Violation> violations)
    {
        Machine = machine;
        Sequence = Array.AsReadOnly(sequence);
        Jobs = Array.AsReadOnly(jobs);
        WeightedTardiness = totals.Tardiness;
        TotalSetup = totals.Setup;
        Violations = violations.AsReadOnly();
    }

    /// <summary>The machine.</summary>
    public ShopMachine Machine { get; }

    /// <summary>Indices into <see cref="Shop.Jobs"/>, in running order.</summary>
    public IReadOnlyList<int> Sequence { get; }

    /// <summary>The jobs and their times, in running order.</summary>
    public IReadOnlyList<ScheduledJob> Jobs { get; }

    /// <summary>The sum of weight × tardiness over these jobs.</summary>
    public long WeightedTardiness { get; }

    /// <summary>The sum of their setup times, without any downtime in between.</summary>
    public long TotalSetup { get; }

    /// <summary>Each hard rule that these jobs break, in running order.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>The machine and its first ids, on one line. The wording may change.</summary>
    public override string ToString()
    {
        const int MostIds = 12;
        var ids = Jobs.Count == 0 ? "idle" : string.Join(", ", Jobs.Take(MostIds).Select(entry => entry.Job.Id));
        return $"{Machine.Id}: {ids}{(Jobs.Count > MostIds ? $", ... ({Jobs.Count} jobs)" : "")}";
    }
}
