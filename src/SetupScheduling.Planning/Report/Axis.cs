using System.Globalization;

namespace SetupScheduling.Planning.Report;

/// <summary>Round values to label along an axis.</summary>
internal static class Axis
{
    private static readonly int[] MinuteSteps = [15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10080];

    public static IEnumerable<(double Value, string Label)> Numbers(double from, double to, int most)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, (to - from) / most))));
        var step = power * ((int[])[1, 2, 5, 10]).First(factor => factor * power * most >= to - from || factor == 10);
        return Multiples(from, to, step, most).Select(value => (value, value.ToString("N0", CultureInfo.InvariantCulture)));
    }

    /// <summary>Values are minutes since year 1, so that whole days and Mondays are multiples of a step.</summary>
    public static IEnumerable<(double Value, string Label)> Dates(double from, double to, int most)
    {
        var step = MinuteSteps.Select(minutes => (double)minutes).FirstOrDefault(minutes => minutes * most >= to - from, Math.Ceiling((to - from) / most / 10080) * 10080);
        return Multiples(from, to, step, most).Select((value, index) => (value, DateTime.MinValue.AddMinutes(value)
            .ToString(value % 1440 == 0 ? "ddd d MMM" : index == 0 ? "d MMM HH:mm" : "HH:mm", CultureInfo.InvariantCulture)));
    }

    private static IEnumerable<double> Multiples(double from, double to, double step, int most) =>
        Enumerable.Range(0, most + 1).Select(index => (Math.Ceiling(from / step) + index) * step).Where(value => value <= to);
}
