namespace SetupScheduling.Planning.Report;

/// <summary>
/// A row for each job, on the wall clock when there is one. A long plan is cut into panels that each fit a printed page
/// and have a time axis of their own, so that bars stay wide enough to read.
/// </summary>
internal sealed class GanttChart(Html html, PlannedJob[] rows, WorkingCalendar? calendar)
{
    public const int RowsPerPanel = 25;

    private const int Width = 1000;
    private const int Left = 230;
    private const int Right = 960;
    private const int Top = 24;
    private const int RowHeight = 21;

    /// <summary>More would be a grey smear.</summary>
    private const int MaxBreaks = 400;

    private readonly double _from = Moment(rows[0].SetupStart, rows[0].Times.SetupStart);
    private readonly double _to = Moment(rows[^1].End, rows[^1].Times.End);

    private double Bottom => Top + (rows.Length * RowHeight);

    public static void Add(Html html, IReadOnlyList<PlannedJob> entries, WorkingCalendar? calendar)
    {
        html.Add($"""
            <p class="legend"><span><i class="job"></i>on time</span><span><i class="late"></i>late</span><span><i class="setup"></i>setup</span>
            <span {(calendar is null ? "hidden" : "")}><i class="break"></i>break</span><span>◆ due date (◀ ▶ beyond the panel)</span></p>
            """);
        foreach (var panel in entries.Chunk(RowsPerPanel))
        {
            new GanttChart(html, panel, calendar).AddPanel();
        }
    }

    private static double Moment(DateTime? date, long time) => date is { } wall ? (wall - DateTime.MinValue).TotalMinutes : time;

    private static string Shorten(string text, int length) => text.EnumerateRunes().Count() <= length ? text : string.Concat(text.EnumerateRunes().Take(length - 1)) + "…";

    private double X(double moment) => Left + ((Math.Clamp(moment, _from, _to) - _from) / Math.Max(1, _to - _from) * (Right - Left));

    private void AddPanel()
    {
        html.Add($"<svg class=\"gantt\" viewBox=\"0 0 {Width} {Bottom + 4}\" role=\"img\" aria-label=\"Gantt chart from {rows[0].Times.Job.Id} to {rows[^1].Times.Job.Id}\">");
        foreach (var (value, label) in calendar is null ? Axis.Numbers(_from, _to, 8) : Axis.Dates(_from, _to, 8))
        {
            html.Add($"<path class=\"grid\" d=\"M{X(value):F1} {Top - 4}V{Bottom}\"/><text class=\"tick\" x=\"{X(value):F1}\" y=\"14\">{label}</text>");
        }

        foreach (var (index, entry) in rows.Index())
        {
            AddBars(entry, Top + (index * RowHeight));
        }

        // Drawn over the bars, since work pauses there.
        foreach (var (_, from, to) in calendar?.Breaks(rows[0].Times.SetupStart, rows[^1].Times.End).Take(MaxBreaks) ?? [])
        {
            var (left, right) = (X(Moment(from, 0)), X(Moment(to, 0)));
            html.Add($"<rect class=\"break\" x=\"{left:F1}\" y=\"{Top}\" width=\"{right - left:F1}\" height=\"{Bottom - Top}\"/>");
        }

        foreach (var (index, entry) in rows.Index().Where(row => row.Item.Times.Job.Due is not null))
        {
            AddDueDate(entry, Top + ((index + 0.5) * RowHeight));
        }

        html.Add($"</svg>");
    }

    private void AddBars(PlannedJob entry, double y)
    {
        var (times, job) = (entry.Times, entry.Times.Job);
        var state = times.Tardiness > 0 ? "late" : "job";
        var (start, end) = (X(Moment(entry.Start, times.Start)), X(Moment(entry.End, times.End)));
        var (setupStart, setupEnd) = (X(Moment(entry.SetupStart, times.SetupStart)), X(Moment(times.Setup > 0 ? calendar?.EndOf(times.SetupStart + times.Setup) : entry.Start, times.SetupStart + times.Setup)));
        html.Add($"""
            <g><title>{job.Id}: {entry.StartsAt} to {entry.EndsAt}, setup {times.Setup}, late by {times.Tardiness}</title>
            <path class="rule" d="M0 {y + RowHeight}H{Right}"/><text class="id {state}" x="0" y="{y + 15}">{Shorten(job.Id, 16)}</text><text class="family" x="{Left - 8}" y="{y + 15}">{Shorten(job.Family ?? "", 10)}</text>
            <rect class="setup" x="{setupStart:F1}" y="{y + 6}" width="{setupEnd - setupStart:F1}" height="9"/><rect class="{state}" x="{start:F1}" y="{y + 3}" width="{Math.Max(1, end - start):F1}" height="15"/></g>
            """);
    }

    private void AddDueDate(PlannedJob entry, double y)
    {
        var due = Moment(entry.Due, entry.Times.Job.Due.GetValueOrDefault());
        if (entry.Times.Tardiness > 0)
        {
            html.Add($"<path class=\"overdue\" d=\"M{X(due):F1} {y}H{X(Moment(entry.End, entry.Times.End)):F1}\"/>");
        }

        html.Add($"<path class=\"due\" d=\"M{X(due):F1} {y - 5}{(due < _from ? "v10l-6-5" : due > _to ? "v10l6-5" : "l5 5-5 5-5-5")}z\"/>");
    }
}
