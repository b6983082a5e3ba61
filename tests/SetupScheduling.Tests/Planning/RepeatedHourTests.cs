using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

/// <summary>The hour that the clock shows twice when it is put back.</summary>
public sealed class RepeatedHourTests : IDisposable
{
    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>The instant is a quarter of an hour after the change.</summary>
    [Theory]
    [InlineData("Europe/Berlin", "2027-10-31T02:15+01:00", 60)]
    [InlineData("Europe/Dublin", "2027-10-31T01:15+00:00", 60)]
    [InlineData("Africa/Casablanca", "2025-02-23T02:15+00:00", 60)]
    [InlineData("America/New_York", "2027-11-07T01:15-05:00", 60)]
    [InlineData("Australia/Lord_Howe", "2027-04-04T01:45+10:30", 30)]
    public void A_start_and_a_due_date_keep_their_offsets(string id, string second, int repeated)
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById(id);
        var instant = DateTimeOffset.Parse(second, System.Globalization.CultureInfo.InvariantCulture);
        WorkingCalendar[] calendars =
        [
            WorkingCalendar.Parse(second, null, ["2030-01-01"], null, zone),
            WorkingCalendar.InZone(instant.ToUniversalTime(), zone).WithTimeZone(zone),
        ];
        Assert.All(calendars, calendar => Assert.Equal(instant, calendar.InstantOf(calendar.StartTime(0))));

        var first = WorkingCalendar.InZone(instant.AddMinutes(-repeated), zone);
        var orders = InputFile.FromText("orders.csv", $"Order,Minutes,Due\nA,5,{second}");
        Assert.Equal(instant.DateTime, first.Start);
        Assert.Equal(repeated, new OrderSheetReader(new SheetOptions { Calendar = first }).Read(orders).Jobs[0].Due);
    }

    [Theory]
    [InlineData("2027-10-31 02:00+01:00..2027-10-31 02:30+01:00", 30)]
    [InlineData("2027-10-31 02:45+02:00..2027-10-31 02:15+01:00", 30)]
    [InlineData("2027-10-31 01:30..2027-10-31 02:30", 60)]
    [InlineData("2027-10-31 02:30..2027-10-31 03:00", 90)]
    [InlineData("2027-10-31", 25 * 60)]
    [InlineData("2027-03-28 02:15..2027-03-28 02:45", 0)]
    public void A_closure_is_one_stretch_of_real_time(string closure, int minutes)
    {
        var calendar = WorkingCalendar.Parse("2027-10-30", null, [closure], null, Berlin);
        Assert.Equal((49 * 60) - minutes, calendar.ToWorkingMinutes(new DateTime(2027, 11, 1)));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    [InlineData("json")]
    public void A_saved_plan_says_which_of_the_two_hours_it_means(string format)
    {
        var orders = _scratch.Write("orders.csv", "Order,Minutes\nA,40\nB,20\nC,60");
        var (plan, next) = (_scratch[$"plan.{format}"], _scratch[$"next.{format}"]);
        string[] calendar = ["--start", "2027-10-31 02:30+02:00", "--time-zone", "Europe/Berlin"];
        Tool Replan(string from, string now, params string[] output) =>
            Tool.Run(["replan", orders, "--plan", from, "--now", now, "--keep", "4h", .. calendar, .. output]).Quiet();
        Tool.Run(["evaluate", orders, "--output", plan, .. calendar]).Quiet();
        Replan(plan, "2027-10-31 02:50+02:00", "--output", next);

        var later = Replan(next, "2027-10-31 02:20+01:00", "--format", "json");
        Assert.Equal(
            ("B C", "40 60", "+01:00 +01:00"), (later.Each("id"), later.Each("start"), later.Each("startTimeOffset")));
    }

    [Theory]
    [InlineData("2027-10-31 01:30+01:00", "2027-10-31 01:50+01:00")]
    [InlineData("2027-10-31 01:10+00:00", "2027-10-31 01:30+00:00")]
    public void A_replan_in_dublins_repeated_hour_starts_where_its_plan_did(string start, string now)
    {
        var orders = _scratch.Write("orders.csv", "Order,Minutes\nA,40\nB,20\nC,60");
        string[] options = ["--time-zone", "Europe/Dublin", "--format", "json"];
        var plan = _scratch["plan.csv"];
        Tool.Run(["evaluate", orders, "--output", plan, "--start", start, .. options]).Quiet();
        var again = Tool.Run(["replan", orders, "--plan", plan, "--now", now, "--keep", "4h", .. options]);
        Assert.Equal("40 60 120", again.Quiet().Each("end"));
    }

    [Fact]
    public void A_plan_begins_with_its_first_moment_and_not_its_smallest_time()
    {
        var plan = SavedPlan.Read(InputFile.FromText("plan.csv", """
            Position,Order,Setup start,Start,End,Setup (min),Duration (min)
            1,A,2027-10-31 02:30,2027-10-31 02:30,2027-10-31 02:10+01:00,0,40
            2,B,2027-10-31 02:10+01:00,2027-10-31 02:10+01:00,2027-10-31 03:00,0,50
            """));
        Assert.Equal("2027-10-31 02:30", plan.Beginning(null, Berlin).ToString());
    }
}
