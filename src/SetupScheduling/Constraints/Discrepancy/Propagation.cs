using System.Runtime.CompilerServices;

namespace SetupScheduling.Constraints;

/// <summary>
/// What a constraint solver infers about the open jobs. The upper bound limits each one's tardiness, which gives it a
/// latest end. The machine then fails if they cannot all meet those, and otherwise puts each job behind any set that it
/// would push too far (edge finding). That raises its earliest end and its tardiness, and so on. One per thread.
/// </summary>
internal sealed class Propagation(ProblemData data)
{
    private readonly int[] _byDue = [.. Enumerable.Range(0, data.Count).OrderBy(job => data.Due[job])];
    private readonly Activity[] _open = new Activity[data.Count];

    /// <summary>By rank, the work of the open jobs up to there, and the time that it leaves spare.</summary>
    private readonly long[] _workUpTo = new long[data.Count];
    private readonly long[] _spare = new long[data.Count];

    /// <summary>
    /// Whether the open jobs may yet add no more than so much tardiness, when the machine is free from a time on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(ReadOnlySpan<bool> done, long time, long maxTardiness)
    {
        var count = 0;
        foreach (var job in _byDue)
        {
            if (!done[job])
            {
                var stay = data.ShortestStay(job);
                var earliestEnd = Math.Max(time + stay, data.Release[job] + data.Duration[job]);
                _open[count++] = new Activity { Job = job, Stay = stay, EarliestEnd = earliestEnd };
            }
        }

        var open = _open.AsSpan(0, count);
        for (var lastSlack = long.MaxValue; ;)
        {
            var slack = maxTardiness - LeastTardiness(open);
            if (slack < 0 || slack == lastSlack)
            {
                return slack >= 0;
            }

            lastSlack = slack;
            SortByLatestEnd(open, slack);
            if (!FindEdges(open, time))
            {
                return false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeastTardiness(ReadOnlySpan<Activity> open)
    {
        long sum = 0;
        foreach (ref readonly var activity in open)
        {
            sum += data.Weight[activity.Job] * Prefix.Positive(activity.EarliestEnd - data.Due[activity.Job]);
        }

        return sum;
    }

    /// <summary>Each job may use up all of the slack, on top of the tardiness that it has anyway.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SortByLatestEnd(Span<Activity> open, long slack)
    {
        for (var index = 0; index < open.Length; index++)
        {
            var activity = open[index];
            var weight = data.Weight[activity.Job];
            var delay = weight == 1 ? slack : weight == 0 ? data.Horizon : slack / weight;
            var affordable = Math.Max(activity.EarliestEnd, data.Due[activity.Job]) + delay;
            activity.LatestEnd = Math.Min(data.Deadline[activity.Job], affordable);
            var rank = index;
            for (; rank > 0 && open[rank - 1].LatestEnd > activity.LatestEnd; rank--)
            {
                open[rank] = open[rank - 1];
            }

            open[rank] = activity;
        }
    }

    /// <summary>False if the machine is overloaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindEdges(Span<Activity> open, long time)
    {
        var leastSpare = long.MaxValue;
        var end = time;
        for (var rank = 0; rank < open.Length; rank++)
        {
            ref var activity = ref open[rank];
            if (activity.Stay > leastSpare)
            {
                var blocker = rank - 1;
                while (_spare[blocker] >= activity.Stay)
                {
                    blocker--;
                }

                activity.EarliestEnd = Math.Max(activity.EarliestEnd, _workUpTo[blocker] + activity.Stay);
            }

            end += activity.Stay;
            _workUpTo[rank] = end;
            _spare[rank] = activity.LatestEnd - end;
            leastSpare = Math.Min(leastSpare, _spare[rank]);
            if (leastSpare < 0)
            {
                return false;
            }
        }

        return true;
    }

    private struct Activity
    {
        public int Job;

        /// <summary>Its duration and shortest setup.</summary>
        public long Stay;
        public long EarliestEnd;
        public long LatestEnd;
    }
}
