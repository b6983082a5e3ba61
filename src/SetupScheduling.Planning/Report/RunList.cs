using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>What the shop floor works from: one line's jobs by the day on which each begins.</summary>
internal static class RunList
{
    /// <summary>More do not fit a printed page.</summary>
    private const int MostOwnColumns = 12;

    public static void Add(Html html, PlanContent plan, LinePlan line)
    {
        var broken = line.Schedule.Violations.ToLookup(violation => violation.Job.Id, violation => violation.Message);
        var rows = line.Jobs.Index().ToList();
        var table = new HtmlTable<(int Place, PlannedJob Job)>(rows)
        {
            GroupOf = row => row.Job.SetupStart is { } day ? Dates.Format(day, "dddd d MMMM yyyy") : null,
            FaultsOf = row => broken[row.Job.Id],
        };
        table
            .Number("#", row => $"{row.Place + 1}")
            .Time("Changeover", row => Changeover(plan, line, row.Place))
            .Text("Start", row => plan.When(row.Job.StartsAt, row.Job.SetupStart), "t key")
            .Time("End", row => plan.When(row.Job.EndsAt, row.Job.SetupStart))
            .Text("Order", row => row.Job.Id, "key")
            .Text("Family", row => row.Job.Times.Job.Family)
            .Number("Duration", row => plan.Length(row.Job.Times.Job.Duration))
            .Time("Due", row => plan.When(row.Job.DueAt))
            .Text("Late by", row => row.Job.IsLate ? plan.Length(row.Job.Times.Tardiness) : null, "n bad")
            .Time("Not before", row => plan.When(row.Job.ReleasedAt))
            .Time("Deadline", row => plan.When(row.Job.DeadlineAt))
            .Time("Change", row => plan.Changes is null ? null : plan.ChangeOf(row.Job));
        var own = (plan.Book?.Carried ?? []).Index()
            .Where(column => column.Item.Field is not (OrderField.Line or OrderField.Remaining))
            .ToList();
        foreach (var (index, column) in own.Take(MostOwnColumns))
        {
            table.Text(column.Header.Text, row => row.Job.Order?.Carried.ElementAtOrDefault(index)?.Text);
        }

        table.AddTo(html, "runs");
        if (own.Count > MostOwnColumns)
        {
            var rest = own.Count - MostOwnColumns;
            html.Add($"<p class=\"legend\">The sheet's other {rest} columns are in the plan file.</p>");
        }
    }

    private static string? Changeover(PlanContent plan, LinePlan line, int place)
    {
        var job = line.Jobs[place];
        var family = place > 0 ? line.Jobs[place - 1].Times.Job.Family : line.StartingFamily;
        var from = family is null ? "" : $" from {family}";
        return job.Times.Setup == 0
            ? null
            : $"{plan.When(job.SetupStartsAt, job.SetupStart)}, {plan.Length(job.Times.Setup)}{from}";
    }
}
