namespace SetupScheduling;

/// <summary>Averages that a few extreme numbers cannot move, for the searches to set their scales by.</summary>
internal static class Usual
{
    /// <summary>A value of more than this many times the median is an outlier.</summary>
    public const int OutlierFactor = 32;

    /// <summary>The mean, where an outlier counts only as much as the least one would (winsorising).</summary>
    public static double MeanOf(ReadOnlySpan<long> values)
    {
        long[] sorted = [.. values];
        Array.Sort(sorted);
        var positive = sorted.AsSpan(sorted.AsSpan().LastIndexOf(0) + 1);
        var ceiling = positive.IsEmpty ? 0 : (double)OutlierFactor * positive[positive.Length / 2];
        double sum = 0;
        foreach (var value in positive)
        {
            sum += Math.Min(value, ceiling);
        }

        return sum / Math.Max(1, values.Length);
    }

    /// <summary>The same over the weights above 0; 1 if there is none.</summary>
    public static double WeightOf(long[] weights) => Math.Max(1, MeanOf(Array.FindAll(weights, weight => weight > 0)));
}
