using System.Xml.Linq;

namespace Samples;

/// <summary>Each pipeline's mean excess over the best that any run found for an instance, against time.</summary>
internal sealed class ConvergencePlot(IReadOnlyList<Run> runs, TimeSpan limit)
{
    private const int Left = 60;
    private const int Top = 40;
    private const int Width = 520;
    private const int Height = 280;
    private const int Steps = 100;
    private const int Marks = 4;
    private const double HighestPercent = 100;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#3572b0", "#c4321f", "#2e8540", "#8a5cb8"];

    public string ToSvg() => new XElement(
        Svg + "svg",
        new XAttribute("viewBox", "0 0 720 360"),
        new XAttribute("style", "font: 13px sans-serif; background: white"),
        Text(Left, Top / 2, "Mean excess over the best run", "black"),
        Enumerable.Range(0, Marks + 1).Select(mark => Grid((double)mark / Marks)),
        runs.GroupBy(run => run.Pipeline).Select(Curve)).ToString();

    private static double X(double share) => Left + (Width * share);

    private static double Y(double share) => Top + (Height * (1 - Math.Min(1, share)));

    private static XElement Text(double x, double y, string text, string colour) =>
        new(Svg + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("fill", colour), text);

    private static XElement Line(IEnumerable<(double X, double Y)> points, string colour) => new(
        Svg + "polyline",
        new XAttribute("points", string.Join(' ', points.Select(point => $"{(int)point.X},{(int)point.Y}"))),
        new XAttribute("style", $"fill: none; stroke: {colour}; stroke-width: 2"));

    private XElement[] Grid(double share) =>
    [
        Line([(X(0), Y(share)), (X(1), Y(share))], "#eee"),
        Text(10, Y(share) + 4, $"{share * HighestPercent} %", "black"),
        Text(X(share) - 15, Y(0) + 20, $"{(limit * share).TotalMilliseconds} ms", "black"),
    ];

    private XElement[] Curve(IGrouping<string, Run> pipeline, int index)
    {
        double PercentAt(double share) => pipeline.Average(run => PercentAbove(run, limit * share));
        var shares = Enumerable.Range(1, Steps).Select(step => (double)step / Steps);
        var colour = Colours[index % Colours.Length];
        return
        [
            Line(shares.Select(share => (X(share), Y(PercentAt(share) / HighestPercent))), colour),
            Text(X(1) + 20, Top + (20 * index), pipeline.Key, colour),
        ];
    }

    private double PercentAbove(Run run, TimeSpan time)
    {
        var best = runs.Where(other => other.Instance == run.Instance).Min(other => other.Objective);
        return (double)(100 * (run.ObjectiveAt(time) - best) / Math.Max(1, best));
    }
}
