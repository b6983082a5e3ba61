namespace SetupScheduling.LocalSearch;

/// <summary>
/// What a descent minimises. Mending an invalid sequence is the same problem as improving a valid one,
/// with deadlines for due dates, so one scan serves both.
/// </summary>
internal sealed class Landscape
{
    private Landscape(ProblemData data, bool isRepair)
    {
        IsRepair = isRepair;
        Due = new long[data.Count];
        Weight = new long[data.Count];
        for (var job = 0; job < data.Count; job++)
        {
            // A negative due date only adds a constant, which would waste the lanes' range.
            Due[job] = Math.Max(0, isRepair ? data.Deadline[job] : data.Due[job]);
            Weight[job] = !isRepair ? data.Weight[job] : data.Deadline[job] < data.Horizon ? 1 : 0;
        }
    }

    /// <summary>
    /// Whether missed deadlines and forbidden changeovers have a price. Otherwise no move may cause one.
    /// </summary>
    public bool IsRepair { get; }

    public long[] Due { get; }

    public long[] Weight { get; }

    public static Landscape Tardiness(ProblemData data) => new(data, isRepair: false);

    public static Landscape Repair(ProblemData data) => new(data, isRepair: true);

    /// <summary>More than any cost, time or shift on either landscape.</summary>
    public static long Ceiling(ProblemData data)
    {
        long totalWeight = 0;
        foreach (var weight in data.Weight)
        {
            totalWeight += weight;
        }

        return (Math.Max(totalWeight, data.HasSearchRules ? 2L * data.Count : 1) * (data.Horizon + 1)) + 1;
    }

    /// <summary>A bound adds up fewer than eight terms of the ceiling's size.</summary>
    public static bool FitsInt32(ProblemData data) => Ceiling(data) <= int.MaxValue / 8;
}
