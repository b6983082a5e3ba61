using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.Replanning;

/// <summary>A row of the earlier plan, in the working minutes of today's calendar.</summary>
internal sealed record PlannedRun(SavedOrder Order, Beginning Beginning, Moment Start, long End, bool WasLate)
{
    /// <summary>A changeover commits the machine to its order, unless that order then has to wait.</summary>
    public bool HasBegun(long now) =>
        Beginning.Start < now
            || (Beginning.SetupStart < now && Beginning.SetupStart + Beginning.Setup >= Beginning.Start);

    /// <summary>It keeps its end, unless a new closure leaves it less time than it needs.</summary>
    public static PlannedRun Of(SavedOrder order, SavedTimes times, WorkingCalendar calendar)
    {
        var start = MinuteOf(times.Start, calendar);
        var setupStart = Math.Min(MinuteOf(times.SetupStart, calendar), start);
        var beginning = new Beginning(setupStart, times.Setup, Math.Max(start, setupStart + times.Setup));
        var end = Math.Max(MinuteOf(times.End, calendar), beginning.Start + times.Duration);
        var shown = new Moment(start, times.Start.Wall ?? calendar.StartTime(start));
        return new PlannedRun(order, beginning, shown, end, times.IsLate);
    }

    private static long MinuteOf(Moment moment, WorkingCalendar calendar) => moment.Wall is { } wall
        ? calendar.ToWorkingMinutes(WorkingCalendar.OnClockOf(calendar.TimeZone, wall), atEnd: false)
        : moment.Minute;
}
