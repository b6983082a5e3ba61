using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>A row for each line, with its load, its changeover time and its late orders.</summary>
internal static class LineTable
{
    public static void Add(Html html, PlanContent plan)
    {
        var period = Ahead(plan);
        var shiftsDiffer = plan.ShiftsDiffer();
        html.Add($"<section><h2>Machines</h2>");
        new HtmlTable<LinePlan>(plan.Lines)
            .Name("Machine", line => line.Name, "key")
            .Text("Shifts", line => shiftsDiffer ? WorkingHours.ShiftsOf(line) : null)
            .Text("Closed", plan.OwnClosures)
            .Number("Orders", line => Say.Amount(line.Jobs.Count))
            .Number("Load", line => Load(plan, line, period))
            .Number("Run time", line => plan.Length(line.Jobs.Sum(job => job.Duration)))
            .Number("Changeovers", line => Say.Amount(line.Jobs.Count(job => job.Times.Setup > 0)))
            .Number("Changeover time", line => plan.Length(line.Schedule.TotalSetup))
            .Number("Late orders", line => Say.Amount(line.Jobs.Count(job => job.IsLate)))
            .Time("Ends", line => line.Jobs is [.., var last] ? plan.When(last.EndsAt) : "idle")
            .AddTo(html, "lines");
        html.Add($"""
            <p class="legend">Load is the share of a machine's own working time that runs and changeovers take,
            from {plan.When(period)}.</p></section>
            """);
    }

    /// <summary>A re-plan leaves finished orders out, so the time before it would count as idle.</summary>
    private static Period Ahead(PlanContent plan)
    {
        var whole = Period.Of(plan.Jobs);
        return plan is { Changes.Handover.Now: var now, Calendar: { } calendar }
            ? whole with { From = calendar.ToWorkingMinutes(now, atEnd: false) }
            : whole;
    }

    private static string Load(PlanContent plan, LinePlan line, Period period)
    {
        var time = new LineTime(plan, line);
        long Within(Period work) => time.WorkingMinutesIn(work with { From = Math.Max(work.From, period.From) });
        var busy = line.Jobs.Sum(job => Within(time.SetupOf(job)) + Within(Period.RunOf(job)));
        var available = time.WorkingMinutesIn(period);
        return available == 0 ? "closed" : $"{Say.Amount(Math.Round(100m * busy / available))} %";
    }
}
