namespace SetupScheduling.Planning.Report;

/// <summary>Round values to label along an axis.</summary>
internal static class Axis
{
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    public static IEnumerable<double> RoundValues(double from, double to, int most)
    {
        var least = Math.Max(1, (to - from) / most);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * RoundFactors.FirstOrDefault(factor => factor * power >= least, RoundFactors[^1]);
        var first = Math.Ceiling(from / step);
        return Enumerable.Range(0, most + 1).Select(index => (first + index) * step).Where(value => value <= to);
    }
}
