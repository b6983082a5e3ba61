using System.Text;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>The report's page: its figures and tables, around the two charts.</summary>
internal static class HtmlReport
{
    public static void Write(PlanContent plan, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var title = plan.Lines[0].Schedule.Instance.Name is { } name ? $"Plan for {name}" : "Plan";
        var html = new Html();
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        html.Add($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>
            """);
        html.AddTrusted(style.ReadToEnd());
        html.Add($"</style></head><body><h1>{title}</h1>");
        AddNotes(html, plan.Warnings, "Warnings");
        foreach (var line in plan.Lines)
        {
            AddLine(html, plan.Only(line), line);
        }

        AddNotes(html, plan.Book?.Notes ?? [], "How the sheet was read");
        html.Add($"</body></html>");
        stream.Write(Encoding.UTF8.GetBytes(html.ToString()));
    }

    private static void AddLine(Html html, PlanContent plan, LinePlan line)
    {
        var (schedule, entries) = (line.Schedule, line.Jobs);
        var unit = plan.Book is null ? "" : " min";
        html.Add($"<h2>{line.Name}</h2>");
        AddSummary(html, plan, unit);

        // The savings come first when they would otherwise be buried under pages of chart.
        var isLong = entries.Count > GanttChart.RowsPerPanel;
        var ownOrder = plan.Book is null ? "The file's own order" : "The sheet's own order";
        if (schedule.IsValid && isLong)
        {
            AddSavings(html, schedule, ownOrder, unit);
        }

        html.Add($"<h2>{(schedule.IsValid ? "Schedule" : "Schedule, which breaks rules")}</h2>");
        GanttChart.Add(html, entries, plan.Calendar);
        AddLateJobs(html, entries, unit);
        if (schedule.IsValid && !isLong)
        {
            AddSavings(html, schedule, ownOrder, unit);
        }

        if (line.Result is { } result)
        {
            ConvergenceChart.Add(html, result);
        }
    }

    private static void AddSummary(Html html, PlanContent plan, string unit)
    {
        var schedule = plan.Lines[0].Schedule;
        void Figure(string label, FormattableString value) => html.Add($"<div><dt>{label}</dt><dd>{FormattableString.Invariant(value)}</dd></div>");
        html.Add($"<dl class=\"summary {(schedule.IsValid ? "" : "invalid")}\">");
        Figure("Status", $"{plan.Status}");
        if (schedule.IsValid)
        {
            Figure("Weighted tardiness", $"{plan.WeightedTardiness}{unit}");
            Figure("Late jobs", $"{schedule.Jobs.Count(job => job.Tardiness > 0):N0} of {schedule.Jobs.Count:N0}");
            Figure("Total setup", $"{schedule.TotalSetup:N0}{unit}");
        }

        if (plan.Worst is { Gap: not null } result)
        {
            Figure("Lower bound", $"{result.LowerBound:N0}{unit}");
            Figure("Gap", $"{result.Gap:P2}");
        }

        html.Add($"</dl>");
        AddNotes(html, [.. plan.Notes], schedule.IsValid ? "Notes" : "Why this is no valid schedule");
    }

    private static void AddNotes(Html html, IReadOnlyList<string> notes, string heading)
    {
        if (notes.Count > 0)
        {
            html.Add($"<h2>{heading}</h2>");
            foreach (var note in notes)
            {
                html.Add($"<p class=\"note\">{note}</p>");
            }
        }
    }

    private static void AddLateJobs(Html html, IReadOnlyList<PlannedJob> entries, string unit)
    {
        var late = entries.Where(entry => entry.Times.Tardiness > 0).OrderByDescending(entry => entry.Times.Tardiness * entry.Times.Job.Weight).ToList();
        html.Add($"<h2>Late jobs</h2>");
        if (late.Count == 0)
        {
            html.Add($"<p>Every job is on time.</p>");
            return;
        }

        html.Add($"<table id=\"late\"><thead><tr><th>Job<th>Family<th class=\"n\">Due<th class=\"n\">End<th class=\"n\">Late by<th class=\"n\">Weight<th class=\"n\">Cost</thead><tbody>");
        foreach (var entry in late)
        {
            var (times, job) = (entry.Times, entry.Times.Job);
            html.Add($"""
                <tr><td>{job.Id}<td>{job.Family}<td class="n">{entry.DueAt}<td class="n">{entry.EndsAt}
                <td class="n">{times.Tardiness:N0}{unit}<td class="n">{job.Weight:N0}<td class="n">{times.Tardiness * job.Weight:N0}
                """);
        }

        html.Add($"</tbody></table>");
    }

    private static void AddSavings(Html html, Schedule schedule, string ownOrder, string unit)
    {
        var instance = schedule.Instance;
        var listed = Enumerable.Range(0, instance.Jobs.Count).ToList();
        html.Add($"""
            <section><h2>Savings</h2><table id="savings"><thead><tr><th>Order<th class="n">Weighted tardiness<th class="n">Saved
            <th class="n">Total setup<th class="n">Saved<th class="n">Late jobs</thead><tbody>
            """);
        foreach (var (label, other) in (ReadOnlySpan<(string, Schedule)>)
            [
                ("This plan", schedule),
                (ownOrder, Evaluator.BuildSchedule(instance, listed)),
                ("Earliest due date first", Evaluator.BuildSchedule(instance, [.. listed.OrderBy(job => instance.Jobs[job].Due ?? long.MaxValue)])),
            ])
        {
            string Saved(long before, long after) => other == schedule ? "" : FormattableString.Invariant($"{before - after:N0}{unit}") + (before > 0 ? FormattableString.Invariant($" ({(double)(before - after) / before:P0})") : "");
            html.Add($"""
                <tr><td>{label}{(other.IsValid ? "" : $" (breaks {other.Violations.Count} of the rules)")}<td class="n">{other.WeightedTardiness:N0}{unit}<td class="n">{Saved(other.WeightedTardiness, schedule.WeightedTardiness)}
                <td class="n">{other.TotalSetup:N0}{unit}<td class="n">{Saved(other.TotalSetup, schedule.TotalSetup)}<td class="n">{other.Jobs.Count(job => job.Tardiness > 0):N0}
                """);
        }

        html.Add($"</tbody></table></section>");
    }
}
