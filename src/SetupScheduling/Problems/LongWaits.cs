namespace SetupScheduling;

/// <summary>
/// The periods in which nothing can happen, because all earlier work has long been done, in any order, and no more has
/// arrived. Cutting them out keeps times small. Immutable.
/// </summary>
internal sealed class LongWaits
{
    private readonly List<(long From, long To)> _waits = [];

    /// <param name="arrivals">When work may begin, and the most time that it takes.</param>
    /// <param name="longestSetup">A setup may be done during a wait, so this much of each is kept.</param>
    public LongWaits(IEnumerable<(long Time, long Work)> arrivals, long longestSetup)
    {
        long previous = 0;
        long workSoFar = 0;
        foreach (var (time, work) in arrivals.OrderBy(arrival => arrival.Time))
        {
            // Twice the work stays, so that putting a job off until after the wait is still dear.
            var from = previous + (2 * workSoFar) + longestSetup;
            if (from < time)
            {
                _waits.Add((from, time));
            }

            previous = time;
            workSoFar += work;
        }

        Span = Shorten(previous) + workSoFar;
    }

    public bool IsEmpty => _waits.Count == 0;

    /// <summary>On the shortened clock, when all work is done at the latest.</summary>
    public long Span { get; }

    /// <summary>A time on the clock without the waits.</summary>
    public long Shorten(long time)
    {
        long cut = 0;
        for (var index = 0; index < _waits.Count && _waits[index].From < time; index++)
        {
            cut += Math.Min(time, _waits[index].To) - _waits[index].From;
        }

        return time - cut;
    }
}
