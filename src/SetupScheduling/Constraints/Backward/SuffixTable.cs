using System.Runtime.CompilerServices;

namespace SetupScheduling.Constraints;

/// <summary>
/// Remembers the ends of schedules by their set of jobs and first job. It is a cache: forgetting one only costs time.
/// Sets are told apart by 128 random bits, so a false match is less likely than a hardware fault.
/// </summary>
internal sealed class SuffixTable(int jobCount)
{
    // The table doubles with every few jobs.
    private const int FewestSlotBits = 4;
    private const int MaxSlotBits = 16;
    private const int JobsPerDoubling = 5;

    private readonly (UInt128 Key, Suffix Suffix)[] _entries =
        new (UInt128, Suffix)[1 << Math.Min(MaxSlotBits, FewestSlotBits + (jobCount / JobsPerDoubling))];

    /// <summary>False if an earlier suffix with this key is as good, whatever comes before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(UInt128 key, in Suffix suffix)
    {
        ref var entry = ref _entries[(int)(ulong)key & (_entries.Length - 1)];
        if (entry.Key == key && entry.Suffix.Beats(suffix))
        {
            return false;
        }

        entry = (key, suffix);
        return true;
    }
}

/// <summary>
/// What the last jobs of a schedule cost. That is convex in their delay, which counts from their soonest start.
/// </summary>
/// <param name="Tardiness">Without delay.</param>
/// <param name="Setup">The least total setup of the schedule, where that counts.</param>
/// <param name="MaxDelay">With more, the schedule is of no interest.</param>
/// <param name="LeastSlope">The late weight without delay.</param>
/// <param name="GreatestSlope">The late weight at the most delay.</param>
internal readonly record struct Suffix(long Tardiness, long Setup, long MaxDelay, long LeastSlope, long GreatestSlope)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(in Suffix other) =>
        MaxDelay >= other.MaxDelay
        && Setup <= other.Setup
        && Tardiness + (Math.Max(0, GreatestSlope - other.LeastSlope) * other.MaxDelay) <= other.Tardiness;
}
