using System.Text;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>The report's page, from what a planner needs first to what only an analyst does.</summary>
internal static class HtmlReport
{
    public static void Write(PlanContent plan, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var html = new Html();
        AddHead(html, plan.Lines[0].Schedule.Instance.Name is { } name ? $"Plan for {name}" : "Plan");
        Opening.Add(html, plan);
        var lines = plan.Lines.Where(line => line.Jobs.Count > 0).ToList();
        if (lines.Count > 0)
        {
            Overview.Add(html, plan, new FamilyColours(plan.Jobs));
        }

        if (plan is { IsValid: true, Changes: { } changes })
        {
            Opening.AddChanges(html, plan, changes);
        }

        lines.ForEach(line => AddPage(html, "Run list", line, () => RunList.Add(html, plan, line)));
        lines.ForEach(line => AddPage(html, "Gantt chart", line, () => GanttChart.Add(html, plan, line)));
        if (plan.IsValid)
        {
            Savings.Add(html, plan);
        }

        if (plan.Lines is [{ Result: { } result }])
        {
            ConvergenceChart.Add(html, result, plan.Goal);
        }

        html.AddNotes("How the orders were read", plan.Book?.Notes ?? []);
        html.Add($"</body></html>");
        stream.Write(Encoding.UTF8.GetBytes(html.ToString()));
    }

    private static void AddHead(Html html, string title)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        html.Add($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>
            """);
        html.AddTrusted(style.ReadToEnd());
        html.Add($"</style></head><body><h1>{title}</h1>");
    }

    /// <summary>Each begins a printed page, so that it can go to its machine alone.</summary>
    private static void AddPage(Html html, string heading, LinePlan line, Action addContent)
    {
        var machine = line.Name is null ? "" : $" for {line.Name}";
        html.Add($"<h2 class=\"page\">{heading}{machine}{(line.Schedule.IsValid ? "" : ", which breaks rules")}</h2>");
        addContent();
    }
}
