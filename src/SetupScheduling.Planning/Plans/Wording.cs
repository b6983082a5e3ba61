using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Plans;

/// <summary>A plan's figures in the planner's words, for the terminal and the report alike.</summary>
internal static class Wording
{
    /// <summary>A wider gap says more about the bound than about the plan.</summary>
    public const double WidestTellingGap = 0.2;

    private const string Open = "Whether a better plan exists is not proven";

    /// <summary>With its unit, where the plan has one.</summary>
    public static string Length(this PlanContent plan, decimal time) =>
        plan.Book is null ? Say.Amount(time) : Say.Length(time);

    /// <summary>What the search has proven of a valid plan; otherwise null.</summary>
    public static string? Proof(this PlanContent plan) => plan switch
    {
        { Worst: null } or { IsValid: false } => null,
        { Worst.Status: SolveStatus.Optimal } => "No better plan exists: that is proven.",
        { SetupLowerBound: { } bound, SetupGap: { } gap } =>
            "No plan is less late. " + Bound("total setup", plan.Length(bound), bound > 0, gap),
        { Gap: 0, Goal.Custom: null } => "No plan is less late: that is proven. One with less setup may exist.",
        { Gap: 0 } => $"No plan has a lower {plan.Goal.Words}: that is proven. Ties may still be broken better.",
        { LowerBound: { } bound, Gap: { } gap } => Bound(plan.Goal.Words, Say.Amount(bound), bound > 0, gap),
        _ => $"{Open}.",
    };

    /// <summary>Empty for a job that starts when and where the earlier plan had it.</summary>
    public static string ChangeOf(this PlanContent plan, PlannedJob job)
    {
        var shift = job.Times.Start - job.Earlier?.Start.Minute;
        var time = shift is null ? "new"
            : shift == 0 ? ""
            : $"{plan.Length(Math.Abs(shift.Value))} {(shift < 0 ? "earlier" : "later")}";
        var hasLeft = plan.HasSeveralLines && job.Earlier?.WasElsewhere(job.Line) == true;
        return hasLeft ? $"from {job.Earlier!.Order.Line}{(shift == 0 ? "" : ", ")}{time}" : time;
    }

    /// <summary>Each kind of change with its ids. That nothing moved or became late is worth saying.</summary>
    public static List<(string Label, IReadOnlyList<string> Ids)> Summary(this PlanChanges changes)
    {
        static List<string> Ids(IReadOnlyList<PlannedJob> jobs) =>
            jobs.Count == 0 ? ["none"] : [.. jobs.Select(job => job.Id)];
        List<(string Label, IReadOnlyList<string> Ids)> kinds =
        [
            ("Finished", changes.Finished),
            ("Removed", changes.Removed),
            ("New", Ids(changes.Added)),
            ("Moved", Ids(changes.Moved)),
            ("Became late", Ids(changes.BecameLate)),
        ];
        return kinds.FindAll(kind => kind.Ids.Count > 0);
    }

    private static string Bound(string measure, string bound, bool saysAnything, double gap)
    {
        var percent = Say.Amount(Math.Ceiling((decimal)gap * 1000) / 10);
        return gap <= WidestTellingGap ? $"It is proven that no plan saves more than {percent} % of the {measure}."
            : saysAnything ? $"{Open}, only that none has a {measure} under {bound}."
            : $"{Open}.";
    }
}
