namespace SetupScheduling.Search;

/// <summary>The best sequence of a solve so far. Callers hold the run's lock.</summary>
internal sealed class Incumbent(int jobCount)
{
    private int _source;

    public int[] Sequence { get; } = new int[jobCount];

    public Cost Cost { get; private set; } = Cost.Worst;

    /// <summary>In which its source found it.</summary>
    public long Generation { get; private set; }

    /// <summary>
    /// Returns whether the cost fell. Among equal costs the lowest source wins, so that the order in which threads
    /// arrive does not matter.
    /// </summary>
    public bool Consider(ReadOnlySpan<int> sequence, Cost cost, int source, long generation)
    {
        var isBetter = cost < Cost;
        if (isBetter || (cost == Cost && source < _source))
        {
            sequence.CopyTo(Sequence);
            Cost = cost;
            Generation = generation;
            _source = source;
        }

        return isBetter;
    }
}
