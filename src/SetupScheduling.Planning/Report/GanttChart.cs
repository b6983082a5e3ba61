using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>
/// A row for each job of one line. A long plan is cut into panels that each fit a printed page and have a time axis of
/// their own, so that bars stay wide enough to read.
/// </summary>
internal sealed class GanttChart
{
    private const int RowsPerPanel = 25;
    private const int Width = 1000;
    private const int Right = 975;
    private const int Top = 20;
    private const int RowHeight = 21;
    private const int LongestId = 22;
    private const int LongestFamily = 12;
    private const int ColumnGap = 10;

    private readonly Html _html;
    private readonly PlanContent _plan;
    private readonly ILookup<string, Violation> _broken;
    private readonly Dictionary<string, string> _ids;
    private readonly Dictionary<string, string> _families;
    private readonly double _left;

    private GanttChart(Html html, PlanContent plan, LinePlan line)
    {
        _html = html;
        _plan = plan;
        _broken = line.Schedule.Violations.ToLookup(violation => violation.Job.Id);
        _ids = ShortNames.Of(line.Jobs.Select(job => job.Id), LongestId);
        _families = ShortNames.Of(line.Jobs.Select(FamilyOf), LongestFamily);
        var labels = _ids.Values.Max(ShortNames.WidthOf) + _families.Values.Max(ShortNames.WidthOf);
        _left = labels + (3 * ColumnGap);
    }

    public static void Add(Html html, PlanContent plan, LinePlan line)
    {
        AddLegend(html, plan, line);
        var chart = new GanttChart(html, plan, line);
        foreach (var panel in line.Jobs.Chunk(RowsPerPanel))
        {
            chart.AddPanel(panel);
        }
    }

    /// <summary>Where changeovers go by the id, it need not stand there twice.</summary>
    private static string FamilyOf(PlannedJob job) =>
        job.Times.Job.Family is { } family && family != job.Id ? family : "";

    private static void AddLegend(Html html, PlanContent plan, LinePlan line)
    {
        (bool IsUsed, string Class, string Text)[] keys =
        [
            (true, "job", "on time"),
            (true, "late", "late"),
            (!line.Schedule.IsValid, "broken", "breaks a rule"),
            (true, "setup thin", "changeover"),
            (plan.Calendar is not null, "break", "break, not to scale"),
            (line.Jobs.Any(job => job.DueAt is not null), "sign", "◆ due (◀ ▶ beyond the panel)"),
            (line.Jobs.Any(job => job.ReleasedAt is not null), "sign", "[ release"),
            (line.Jobs.Any(job => job.DeadlineAt is not null), "sign", "] deadline"),
        ];
        html.Add($"<p class=\"legend\">");
        foreach (var (_, keyClass, text) in keys.Where(key => key.IsUsed))
        {
            html.Add($"<span><i class=\"{keyClass}\"></i>{text}</span>");
        }

        html.Add($"</p>");
    }

    private void AddPanel(PlannedJob[] rows)
    {
        var (from, to) = (rows.Min(job => job.Times.SetupStart), rows.Max(job => job.Times.End));
        var scale = new TimeScale(_plan, from, to, _left, Right);
        var bottom = Top + (rows.Length * RowHeight);
        var title = $"Gantt chart from {rows[0].Id} to {rows[^1].Id}";
        _html.Add($"<svg class=\"gantt\" viewBox=\"0 0 {Width} {bottom + 4}\" role=\"img\" aria-label=\"{title}\">");
        scale.AddGrid(_html, Top, bottom);
        foreach (var (place, job) in rows.Index())
        {
            AddRow(job, scale, Top + (place * RowHeight));
        }

        scale.AddBreaks(_html, Top, bottom);
        foreach (var (place, job) in rows.Index())
        {
            AddMarks(job, scale, Top + ((place + 0.5) * RowHeight));
        }

        _html.Add($"</svg>");
    }

    private void AddRow(PlannedJob job, TimeScale scale, int y)
    {
        var times = job.Times;
        var state = _broken.Contains(job.Id) ? "broken" : job.IsLate ? "late" : "job";
        var rules = string.Concat(_broken[job.Id].Select(violation => $". {violation.Message}"));
        var start = scale.StartX(times.Start);
        var setupStart = scale.StartX(times.SetupStart);
        var width = Math.Max(1, scale.EndX(times.End) - start);
        var setupWidth = Math.Max(0, scale.EndX(times.SetupStart + times.Setup) - setupStart);
        _html.Add($"""
            <g><title>{job.Id}: {_plan.When(job.StartsAt)} to {_plan.When(job.EndsAt)}{rules}</title>
            <path class="rule" d="M0 {y + RowHeight}H{Right}"/>
            <text class="id {state}" x="0" y="{y + 15}">{_ids[job.Id]}</text>
            <text class="family" x="{_left - ColumnGap:F1}" y="{y + 15}">{_families[FamilyOf(job)]}</text>
            <rect class="setup" x="{setupStart:F1}" y="{y + 7}" width="{setupWidth:F1}" height="7"/>
            <rect class="{state}" x="{start:F1}" y="{y + 3}" width="{width:F1}" height="15"/></g>
            """);
    }

    /// <summary>A release or a deadline beyond the panel does not bind there, unless the deadline is missed.</summary>
    private void AddMarks(PlannedJob job, TimeScale scale, double y)
    {
        if (job.DueAt?.Minute is { } due)
        {
            var shape = due < scale.From ? "v10l-6-5" : due > scale.To ? "v10l6-5" : "l5 5-5 5-5-5";
            var overdue = job.IsLate ? scale.EndX(job.Times.End) : scale.EndX(due);
            _html.Add($"<path class=\"overdue\" d=\"M{scale.EndX(due):F1} {y}H{overdue:F1}\"/>");
            _html.Add($"<path class=\"due\" d=\"M{scale.EndX(due):F1} {y - 5}{shape}z\"/>");
        }

        if (job.ReleasedAt?.Minute is { } release && release >= scale.From)
        {
            _html.Add($"<path class=\"release\" d=\"M{scale.StartX(release) + 4:F1} {y - 9}h-4v18h4\"/>");
        }

        if (job.DeadlineAt?.Minute is { } deadline && deadline <= scale.To)
        {
            _html.Add($"<path class=\"deadline\" d=\"M{scale.EndX(deadline) - 4:F1} {y - 9}h4v18h-4\"/>");
        }
    }
}
