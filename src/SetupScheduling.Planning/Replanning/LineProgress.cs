using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.Replanning;

/// <summary>
/// How far one machine has got by now. The earlier plan is taken to have held, except where an order says how much of
/// it remains. Times are the machine's own working minutes.
/// </summary>
internal sealed class LineProgress
{
    /// <param name="runs">The machine's part of the earlier plan, in running order.</param>
    /// <param name="before">What the earlier plan knew beyond that.</param>
    /// <param name="now">The present.</param>
    /// <param name="remainingOf">What the orders say, by id.</param>
    public LineProgress(List<PlannedRun> runs, LineState before, long now, Func<string, long?> remainingOf)
    {
        Runs = runs;
        LastRun = before.LastRun;
        var setUpFor = before.SetUpFor;
        var freeFrom = (long?)null;
        foreach (var run in runs)
        {
            var remaining = remainingOf(run.Order.Id);
            var isReached = Running is null && run.HasBegun(now);
            if (remaining == 0 || (isReached && remaining is null && run.End <= now))
            {
                Finished.Add(run);
            }
            else if (isReached)
            {
                Running = run;
                RunningEnd = remaining is { } left ? Math.Max(now, run.Beginning.Start) + left : run.End;
            }
            else
            {
                var isPreparing = Running is null && run.Beginning.Setup > 0 && run.Beginning.SetupStart < now;
                if (isPreparing)
                {
                    setUpFor = run.Order.Family;
                    freeFrom = run.Beginning.SetupStart + run.Beginning.Setup;
                }

                continue;
            }

            if (Running is null || Running == run)
            {
                LastRun = run.Order.Family;
                setUpFor = null;
                freeFrom = null;
            }
        }

        SetUpFor = setUpFor;
        PreparedUntil = freeFrom;
    }

    public List<PlannedRun> Runs { get; }

    public List<PlannedRun> Finished { get; } = [];

    public PlannedRun? Running { get; }

    public long RunningEnd { get; }

    /// <summary>The family of the running order, or else of the last finished one.</summary>
    public string? LastRun { get; }

    /// <summary>The family of a changeover that has begun for an order that still waits.</summary>
    public string? SetUpFor { get; }

    /// <summary>When that changeover ends, if it is one of these runs'.</summary>
    public long? PreparedUntil { get; }

    /// <summary>The running order as it runs, whatever the book now says of its length and its family.</summary>
    public BookedOrder? RunningAs(BookedOrder? booked, string? line) => Running is not { } run
        ? null
        : ((booked ?? new BookedOrder(run.Order.Id, 0)) with
        {
            Line = line,
            IsUnplaced = false,
            Family = run.Order.Family ?? booked?.Family,
            FrozenPosition = 0,
        }).Taking(RunningEnd - run.Beginning.Start);
}
