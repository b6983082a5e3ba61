using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>The whole plan at a glance: one strip for each line, on one time axis, coloured by family.</summary>
internal static class Overview
{
    private const int Width = 1000;
    private const int Right = 975;
    private const int Top = 20;
    private const int StripHeight = 26;
    private const int RowHeight = 38;
    private const int LongestName = 14;
    private const int MostInLegend = 16;

    /// <summary>An outline would swallow a narrower bar.</summary>
    private const int NarrowestOutlined = 4;

    public static void Add(Html html, PlanContent plan, FamilyColours colours)
    {
        var names = ShortNames.Of(plan.Lines.Select(line => line.Name ?? ""), LongestName);
        var left = plan.HasSeveralLines ? names.Values.Max(ShortNames.WidthOf) + 8 : 1;
        var from = plan.Jobs.Min(job => job.Times.SetupStart);
        var to = plan.Jobs.Max(job => job.Times.End);
        var scale = new TimeScale(plan, from, to, left, Right);
        var bottom = Top + (plan.Lines.Count * RowHeight);
        html.Add($"<section><h2>Overview</h2>");
        AddLegend(html, colours);
        html.Add(
            $"<svg id=\"overview\" viewBox=\"0 0 {Width} {bottom}\" role=\"img\" aria-label=\"Overview by family\">");
        scale.AddGrid(html, Top, bottom);
        foreach (var (place, line) in plan.Lines.Index())
        {
            var y = Top + (place * RowHeight);
            html.Add(
                $"<text class=\"id\" x=\"0\" y=\"{y + 18}\">{(plan.HasSeveralLines ? names[line.Name!] : "")}</text>");
            AddStrip(html, line, scale, colours, y);
        }

        scale.AddBreaks(html, Top, bottom);
        html.Add($"</svg></section>");
    }

    private static void AddLegend(Html html, FamilyColours colours)
    {
        html.Add($"<p class=\"legend\">");
        foreach (var family in colours.Families.Take(MostInLegend))
        {
            html.Add($"<span><i class=\"swatch\" style=\"background:{colours.Of(family)}\"></i>{family}</span>");
        }

        if (colours.Families.Count > MostInLegend)
        {
            html.Add($"<span>and {Say.Amount(colours.Families.Count - MostInLegend)} more</span>");
        }

        html.Add(
            $"<span><i class=\"setup thin\"></i>changeover</span><span><i class=\"late thin\"></i>late</span></p>");
    }

    /// <summary>Jobs of one family that follow without a gap are one bar.</summary>
    private static void AddStrip(Html html, LinePlan line, TimeScale scale, FamilyColours colours, int y)
    {
        void AddBand(string kind, long from, long to, int top, int height)
        {
            var x = scale.StartX(from);
            var width = Math.Max(0.5, scale.EndX(to) - scale.StartX(from));
            html.Add($"<rect class=\"{kind}\" x=\"{x:F1}\" y=\"{top}\" width=\"{width:F1}\" height=\"{height}\"/>");
        }

        foreach (var batch in Batches(line.Jobs))
        {
            var first = batch[0].Times;
            var family = batch[0].Times.Job.Family;
            var isWide = scale.EndX(batch[^1].Times.End) - scale.StartX(first.Start) >= NarrowestOutlined;
            html.Add(
                $"<g fill=\"{colours.Of(family)}\"><title>{family}: {Say.List(batch.Select(job => job.Id))}</title>");
            AddBand(isWide ? "batch" : "sliver", first.Start, batch[^1].Times.End, y, StripHeight);
            html.Add($"</g>");
            if (first.Setup > 0)
            {
                AddBand("setup", first.SetupStart, first.SetupStart + first.Setup, y + (StripHeight / 2) - 3, 6);
            }
        }

        foreach (var job in line.Jobs.Where(job => job.IsLate))
        {
            AddBand("behind", job.Times.Start, job.Times.End, y + StripHeight + 2, 4);
        }
    }

    private static List<List<PlannedJob>> Batches(IReadOnlyList<PlannedJob> jobs)
    {
        var batches = new List<List<PlannedJob>>();
        foreach (var job in jobs)
        {
            var last = batches.LastOrDefault()?[^1].Times;
            if (last is null || last.Job.Family != job.Times.Job.Family || last.End != job.Times.Start)
            {
                batches.Add([]);
            }

            batches[^1].Add(job);
        }

        return batches;
    }
}
