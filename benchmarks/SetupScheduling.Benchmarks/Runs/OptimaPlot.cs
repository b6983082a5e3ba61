using System.Text;

namespace SetupScheduling.Benchmarks.Runs;

/// <summary>All runs of one solver.</summary>
internal sealed record Curve(string Name, double Limit, int Seeds, List<Trace> Traces);

/// <summary>Optima found against a logarithmic time axis from 1 ms, as SVG.</summary>
internal static class OptimaPlot
{
    private static readonly string[] Colours = ["#3572b0", "#c4321f", "#2e8540", "#8a5cb8"];

    public static string Draw(List<Curve> curves, int instances)
    {
        var decades = Math.Log10(curves.Max(curve => curve.Limit)) + 3;
        double X(double seconds) => 50 + (Math.Max(0, Math.Log10(seconds) + 3) / decades * 640);
        double Y(double optima) => 330 - (optima / instances * 300);
        var svg = new StringBuilder("""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 360" font-family="sans-serif" font-size="13"><rect width="720" height="360" fill="#fff"/>""");
        void Add(string markup) => svg.Append('\n').Append(markup);
        Add($"""<text x="50" y="18">Optima found, of {instances}</text>""");
        for (var quarter = 0; quarter <= 4; quarter++)
        {
            var optima = instances * quarter / 4;
            Add($"""<path d="M50 {Y(optima):F0}H690" stroke="#ddd"/><text x="42" y="{Y(optima) + 4:F0}" text-anchor="end">{optima}</text>""");
        }

        for (var power = -3; power <= decades - 3; power++)
        {
            var seconds = Math.Pow(10, power);
            Add($"""<path d="M{X(seconds):F0} 30V330" stroke="#ddd"/><text x="{X(seconds):F0}" y="348" text-anchor="middle">{seconds} s</text>""");
        }

        foreach (var (index, curve) in curves.Index())
        {
            var steps = curve.Traces.Select(trace => trace.SecondsToOptimum).Where(time => time <= curve.Limit).Order().Select((time, rank) => $"H{X(time):F0}V{Y((rank + 1.0) / curve.Seeds):F0}");
            var colour = Colours[index % Colours.Length];
            Add($"""<path d="M50 330{string.Concat(steps)}H{X(curve.Limit):F0}" fill="none" stroke="{colour}" stroke-width="2"/><text x="62" y="{52 + (18 * index)}" fill="{colour}">{curve.Name}</text>""");
        }

        Add("</svg>\n");
        return svg.ToString();
    }
}
