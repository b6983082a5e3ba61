using SetupScheduling.Planning.Calendar;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.Replanning;

/// <summary>A row of the earlier plan, by today's calendar.</summary>
/// <param name="Order">The row.</param>
/// <param name="Beginning">In its machine's working minutes.</param>
/// <param name="Start">On the plant's clock, to compare with a new plan.</param>
/// <param name="End">In its machine's working minutes.</param>
/// <param name="WasLate">By the earlier plan.</param>
internal sealed record PlannedRun(SavedOrder Order, Beginning Beginning, Moment Start, long End, bool WasLate)
{
    /// <summary>A changeover commits the machine to its order, unless that order then has to wait.</summary>
    public bool HasBegun(long now) =>
        Beginning.Start < now
            || (Beginning.SetupStart < now && Beginning.SetupStart + Beginning.Setup >= Beginning.Start);

    /// <summary>It keeps its end, unless a new closure leaves it less time than it needs.</summary>
    public static PlannedRun Of(SavedOrder order, SavedTimes times, WorkingCalendar plant, LineClock clock)
    {
        long WorkAt(Moment moment) => clock.WorkAt(MinuteOf(moment, plant));
        var start = WorkAt(times.Start);
        var setupStart = Math.Min(WorkAt(times.SetupStart), start);
        var beginning = new Beginning(setupStart, times.Setup, Math.Max(start, setupStart + times.Setup));
        var end = Math.Max(WorkAt(times.End), beginning.Start + times.Duration);
        var minute = MinuteOf(times.Start, plant);
        var shown = new Moment(minute, times.Start.Wall ?? plant.StartTime(minute));
        return new PlannedRun(order, beginning, shown, end, times.IsLate);
    }

    /// <summary>Whether it was planned on another machine than this.</summary>
    public bool WasElsewhere(string? line) =>
        Order.Line is { } earlier && line is not null && !earlier.Equals(line, StringComparison.OrdinalIgnoreCase);

    public static long MinuteOf(Moment moment, WorkingCalendar calendar) => moment.Wall is { } wall
        ? calendar.ToWorkingMinutes(WorkingCalendar.OnClockOf(calendar.TimeZone, wall), atEnd: false)
        : moment.Minute;
}
