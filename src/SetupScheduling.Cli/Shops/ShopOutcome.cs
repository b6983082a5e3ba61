using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Shops;

/// <summary>A shop's schedule, with what the search has to say of it.</summary>
/// <param name="Schedule">The schedule.</param>
/// <param name="Result">Null for a schedule that was given.</param>
internal sealed record ShopOutcome(ShopSchedule Schedule, ShopResult? Result = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A solver's invalid schedule is no plan, but one that was given is shown with what it breaks.</summary>
    public bool IsShown => Schedule.IsValid || Result is null;

    public string Status =>
        Result is { } result ? PlanContent.NameOf(result.Status) : Schedule.IsValid ? "feasible" : "invalid";

    public IEnumerable<ScheduledJob> Jobs => Schedule.Machines.SelectMany(machine => machine.Jobs);
}
