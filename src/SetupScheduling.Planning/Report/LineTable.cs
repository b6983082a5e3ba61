using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>A row for each line, with its load, its changeover time and its late orders.</summary>
internal static class LineTable
{
    public static void Add(Html html, PlanContent plan)
    {
        var period = Ahead(plan);
        var shiftsDiffer = plan.Lines.DistinctBy(line => ShiftsOf(plan, line)).Count() > 1;
        html.Add($"<section><h2>Machines</h2>");
        new HtmlTable<LinePlan>(plan.Lines)
            .Name("Machine", line => line.Name, "key")
            .Text("Shifts", line => shiftsDiffer ? ShiftsOf(plan, line) : null)
            .Number("Orders", line => Say.Amount(line.Jobs.Count))
            .Number("Load", line => Load(Clock.Of(plan, line), line, period))
            .Number("Run time", line => plan.Length(line.Jobs.Sum(job => job.Times.Job.Duration)))
            .Number("Changeovers", line => Say.Amount(line.Jobs.Count(job => job.Times.Setup > 0)))
            .Number("Changeover time", line => plan.Length(line.Schedule.TotalSetup))
            .Number("Late orders", line => Say.Amount(line.Jobs.Count(job => job.IsLate)))
            .Time("Ends", line => line.Jobs is [.., var last] ? plan.When(last.EndsAt) : "idle")
            .AddTo(html, "lines");
        html.Add($"""
            <p class="legend">Load is the share of a machine's own working time that runs and changeovers take,
            from {plan.When(period.From)} to {plan.When(period.To)}.</p></section>
            """);
    }

    private static string ShiftsOf(PlanContent plan, LinePlan line) =>
        Clock.Of(plan, line).Calendar?.Shifts.Text ?? "Round the clock";

    /// <summary>A re-plan leaves finished orders out, so the time before it would count as idle.</summary>
    private static Period Ahead(PlanContent plan)
    {
        var whole = Period.Of(plan, plan.Jobs);
        return plan.Changes is { } changes ? whole with { From = new Moment(0, changes.Handover.Now) } : whole;
    }

    private static string Load(Clock clock, LinePlan line, Period period)
    {
        var (from, to) = (clock.StartOf(period.From), clock.EndOf(period.To));
        long Within(Moment start, long length) => Math.Clamp(clock.StartOf(start) + length - from, 0, length);
        var busy = line.Jobs.Sum(job =>
            Within(job.SetupStartsAt, job.Times.Setup) + Within(job.StartsAt, job.Times.Job.Duration));
        return $"{Say.Amount(to > from ? Math.Round(100m * busy / (to - from)) : 0)} %";
    }
}
