using SetupScheduling.Planning.Calendar;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>Working hours that may be mistyped, or forgotten in a re-plan.</summary>
internal static class ShiftChecks
{
    public static void Report(Findings findings)
    {
        if (findings.Options is not { Calendar: { } calendar } options)
        {
            return;
        }

        if (calendar.Shifts.Doubt is { } doubt)
        {
            findings.Warn(new InputError(null, "--shifts", doubt), Doubt.Shifts);
        }

        if (options.EarlierPlan?.Orders.FirstOrDefault(order => PausesInWorkingTime(order, calendar)) is { } paused)
        {
            var cause = $"'{paused.Id}' pauses over a break that the working hours no longer have; "
                + "check --shifts and --closed";
            findings.Warn(new InputError(options.EarlierPlan.Name, null, cause), Doubt.Shifts);
        }
    }

    private static bool PausesInWorkingTime(SavedOrder order, WorkingCalendar calendar) =>
        order.Times.Value is { Start.Wall: { } start, End.Wall: { } end } times
        && !(calendar.TimeZone is { } zone && ClockChanges.ShowsTwice(zone, start.Start))
        && calendar.ToWorkingMinutes(end.Start) - calendar.ToWorkingMinutes(start.Start) > times.Duration;
}
