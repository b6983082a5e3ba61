namespace SetupScheduling.Planning.Report;

/// <summary>The best weighted tardiness and the lower bound over a logarithmic time axis.</summary>
internal static class ConvergenceChart
{
    private const int Left = 110;
    private const int Right = 975;
    private const int Top = 10;
    private const int Bottom = 190;

    public static void Add(Html html, SolveResult result)
    {
        var points = result.History.Where(point => point.Best.IsValid).ToList();
        if (points.Count == 0)
        {
            return;
        }

        static double Log(TimeSpan time) => Math.Log10(Math.Max(1e-6, time.TotalSeconds));
        var first = Math.Floor(Log(points[0].Elapsed));
        var last = Math.Max(first + 1, Log(result.Elapsed));

        // A poor first schedule would flatten all that follows, so it may lie off the top.
        var final = points[^1].Best.Tardiness;
        var highest = Math.Max(1, final > 0 ? Math.Min(points[0].Best.Tardiness, 2.0 * final) : points[0].Best.Tardiness);
        double X(double log) => Left + ((log - first) / (last - first) * (Right - Left));
        double Y(double cost) => Bottom - (Math.Min(1, cost / highest) * (Bottom - Top));
        html.Add($"""
            <section><h2>Convergence</h2><p class="legend"><span><i class="job"></i>best weighted tardiness</span><span><i class="setup"></i>lower bound</span></p>
            <svg id="convergence" viewBox="0 0 1000 220" role="img" aria-label="Convergence curve">
            """);
        foreach (var (value, label) in Axis.Numbers(0, highest, 5))
        {
            html.Add($"<path class=\"grid\" d=\"M{Left} {Y(value):F1}H{Right}\"/><text class=\"family\" x=\"{Left - 8}\" y=\"{Y(value) + 4:F1}\">{label}</text>");
        }

        for (var power = first; power <= last; power++)
        {
            html.Add($"<path class=\"grid\" d=\"M{X(power):F1} {Top}V{Bottom}\"/><text class=\"tick\" x=\"{X(power):F1}\" y=\"214\">{Math.Pow(10, power):0.######} s</text>");
        }

        foreach (var (name, valueOf) in (ReadOnlySpan<(string, Func<SolveProgress, long>)>)[("bound", point => point.LowerBound), ("best", point => point.Best.Tardiness)])
        {
            var steps = string.Concat(points.Select(point => FormattableString.Invariant($"H{X(Log(point.Elapsed)):F1}V{Y(valueOf(point)):F1}")));
            html.Add($"<path class=\"{name}\" d=\"M{X(Log(points[0].Elapsed)):F1} {Y(valueOf(points[0])):F1}{steps}H{X(Log(result.Elapsed)):F1}\"/>");
        }

        html.Add($"</svg></section>");
    }
}
