using System.Numerics;
using System.Runtime.CompilerServices;

namespace SetupScheduling;

/// <summary>
/// Counts setups by their powers of two, to tell the ordinary ones from those that are far longer than all of them,
/// such as 9999 written for "never".
/// </summary>
internal sealed class SetupMagnitudes
{
    /// <summary>The next longer setup must be this many times an ordinary one and a job together.</summary>
    private const int GapFactor = 16;

    private readonly Bucket[] _buckets = new Bucket[64];

    /// <summary>Adds a setup that so many pairs of jobs have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long setup, long pairs)
    {
        ref var bucket = ref _buckets[64 - BitOperations.LeadingZeroCount((ulong)setup)];
        bucket.Longest = Math.Max(bucket.Longest, setup);
        bucket.Sum += (double)pairs * setup;
        bucket.Pairs += pairs;
    }

    /// <summary>The longest setup below the first wide gap, if enough lie below it to fill a schedule.</summary>
    public long LongestBelowGap(int jobCount, double meanDuration)
    {
        long longest = 0;
        double pairs = 0;
        foreach (var bucket in _buckets.Where(bucket => bucket.Longest > 0))
        {
            if (pairs >= jobCount && bucket.Sum / bucket.Pairs >= GapFactor * (longest + meanDuration))
            {
                break;
            }

            longest = bucket.Longest;
            pairs += bucket.Pairs;
        }

        return longest;
    }

    /// <summary>
    /// The mean of the setups up to one that <see cref="LongestBelowGap"/> gave, or up to the longest.
    /// </summary>
    public double MeanUpTo(long longest)
    {
        var buckets = Array.FindAll(_buckets, bucket => bucket.Longest <= longest);
        return buckets.Sum(bucket => bucket.Sum) / Math.Max(1, buckets.Sum(bucket => bucket.Pairs));
    }

    private record struct Bucket(long Longest, double Sum, double Pairs);
}
