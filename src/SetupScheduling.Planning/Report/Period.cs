using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>From the first changeover of some jobs to their last end.</summary>
internal readonly record struct Period(Moment From, Moment To)
{
    /// <param name="plan">Has the clock that all lines share.</param>
    /// <param name="jobs">At least one.</param>
    public static Period Of(PlanContent plan, IEnumerable<PlannedJob> jobs)
    {
        var clock = Clock.Of(plan);
        return new Period(
            jobs.Select(job => job.SetupStartsAt).MinBy(clock.StartOf),
            jobs.Select(job => job.EndsAt).MaxBy(clock.EndOf));
    }
}
