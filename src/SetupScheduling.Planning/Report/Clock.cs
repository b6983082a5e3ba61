using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>
/// Counts the working minutes of the plant or of one line. They differ where a line has its own shifts or closures, so
/// a moment gets from one clock to another by its date.
/// </summary>
/// <param name="Calendar">Null for a plan without dates.</param>
internal readonly record struct Clock(WorkingCalendar? Calendar)
{
    public static Clock Of(PlanContent plan) => new(plan.Calendar);

    public static Clock Of(PlanContent plan, LinePlan line) => new(line is null ? null : plan.Calendar);

    /// <summary>A date without a time counts from its beginning.</summary>
    public long StartOf(Moment moment) => MinuteOf(moment, atEnd: false);

    /// <summary>A date without a time counts up to its end.</summary>
    public long EndOf(Moment moment) => MinuteOf(moment, atEnd: true);

    /// <summary>When a job's changeover ends, given that this is the clock of its line.</summary>
    public Moment SetupEndOf(PlannedJob job)
    {
        var minute = StartOf(job.SetupStartsAt) + job.Times.Setup;
        return new Moment(minute, Calendar?.EndTime(minute));
    }

    private long MinuteOf(Moment moment, bool atEnd) =>
        Calendar is not null && moment.Wall is { } wall ? Calendar.ToWorkingMinutes(wall, atEnd) : moment.Minute;
}
