using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

public class CalendarTests
{
    private static readonly DateTime Monday = new(2027, 1, 4);

    [Fact]
    public void The_calendar_agrees_with_a_walk_through_every_minute()
    {
        var start = Monday.AddHours(3);
        var calendar = WorkingCalendar.Parse(
            "2027-01-04 03:00",
            "Mon-Wed, Fri 06:00-12:00 13:00-17:00; Sun 22:00-02:00",
            ["2027-01-06", "2027-01-05 16:00..2027-01-06 07:00", "2027-01-11 09:00..2027-01-11 09:30"]);
        static bool IsShift(DateTime at) =>
            (at.DayOfWeek, at.Hour) is (DayOfWeek.Sunday, >= 22) or (DayOfWeek.Monday, < 2)
            or (DayOfWeek.Monday or DayOfWeek.Tuesday or DayOfWeek.Wednesday or DayOfWeek.Friday,
                (>= 6 and < 12) or (>= 13 and < 17));
        static bool IsClosed(DateTime at) =>
            (at >= Monday.AddHours(40) && at < Monday.AddDays(3))
                || (at >= Monday.AddDays(7).AddHours(9) && at < Monday.AddDays(7).AddHours(9.5));
        var worked = 0L;
        var paused = TimeSpan.Zero;
        for (var at = start; at < Monday.AddDays(15).AddHours(7); at = at.AddMinutes(1))
        {
            Assert.Equal(worked, calendar.ToWorkingMinutes(at));
            if (IsShift(at) && !IsClosed(at))
            {
                Assert.Equal((at, at.AddMinutes(1)), (calendar.StartOf(worked), calendar.EndOf(++worked)));
            }
            else
            {
                paused += TimeSpan.FromMinutes(1);
            }
        }

        Assert.Equal(paused.Ticks, calendar.Breaks(0, worked).Sum(pause => (pause.To - pause.From).Ticks));
        Assert.Equal(-240, calendar.ToWorkingMinutes(Monday.AddHours(-12)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Mon-Fri")]
    [InlineData("Mon-Fry 06:00-22:00")]
    [InlineData("Mon-Fri 06:00-25:00")]
    [InlineData("Mon 06:00-22:00; Sat")]
    [InlineData("Mon; Tue 06:00")]
    public void Bad_shifts_are_refused(string shifts) =>
        Assert.Throws<InputException>(() => new WorkingCalendar(Monday, shifts));

    [Theory]
    [InlineData("2027-03-27 22:00", "2027-03-28 06:00", 7)]
    [InlineData("2027-10-30 22:00", "2027-10-31 06:00", 9)]
    [InlineData("2027-06-05 22:00", "2027-06-06 06:00", 8)]
    public void A_night_shift_across_a_clock_change_is_shorter_or_longer(string start, string end, int hours)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        var calendar = WorkingCalendar.Parse(start, "22:00-06:00").WithTimeZone(zone);
        var morning = WorkingCalendar.Parse(end).Start;
        Assert.Equal((hours * 60, morning), (calendar.ToWorkingMinutes(morning), calendar.EndOf(hours * 60)));
        var begins = TimeZoneInfo.ConvertTimeToUtc(calendar.Start, zone);
        for (var minute = 0; minute < hours * 60; minute += 30)
        {
            Assert.Equal(TimeZoneInfo.ConvertTimeFromUtc(begins.AddMinutes(minute), zone), calendar.StartOf(minute));
            Assert.Equal(minute, calendar.ToWorkingMinutes(calendar.StartTime(minute), atEnd: false));
        }
    }
}
