using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

public class CalendarTests
{
    private static readonly DateTime Monday = new(2027, 1, 4);

    [Fact]
    public void The_calendar_agrees_with_a_walk_through_every_minute()
    {
        var start = Monday.AddHours(3);
        var calendar = WorkingCalendar.Parse("2027-01-04 03:00", "Mon-Wed, Fri 06:00-12:00 13:00-17:00; Sun 22:00-02:00", ["2027-01-06", "2027-01-05 16:00..2027-01-06 07:00", "2027-01-11 09:00..2027-01-11 09:30"]);
        static bool IsShift(DateTime at) => (at.DayOfWeek, at.Hour) is (DayOfWeek.Sunday, >= 22) or (DayOfWeek.Monday, < 2)
            or (DayOfWeek.Monday or DayOfWeek.Tuesday or DayOfWeek.Wednesday or DayOfWeek.Friday, (>= 6 and < 12) or (>= 13 and < 17));
        static bool IsClosed(DateTime at) => (at >= Monday.AddHours(40) && at < Monday.AddDays(3)) || (at >= Monday.AddDays(7).AddHours(9) && at < Monday.AddDays(7).AddHours(9.5));
        var (worked, paused) = (0L, TimeSpan.Zero);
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
    public void Bad_shifts_are_refused(string shifts) => Assert.Throws<InputException>(() => new WorkingCalendar(Monday, shifts));
}
