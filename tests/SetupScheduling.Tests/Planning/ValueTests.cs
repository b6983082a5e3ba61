using System.Globalization;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Tests.Planning;

public class ValueTests
{
    private static CellValue Text(string text) => new(text);

    [Theory]
    [InlineData("2027-01-04 14:30", "2027-01-04 14:30")]
    [InlineData("2027-01-04T14:30:00.000", "2027-01-04 14:30")]
    [InlineData("2027/1/4", "2027-01-05 00:00")]
    [InlineData("2027-01-04 00:00", "2027-01-04 00:00")]
    [InlineData("2027-01-04 24:00", "2027-01-05 00:00")]
    [InlineData("04.01.2027 14.30", "2027-01-04 14:30")]
    [InlineData("13/01/27 2:30 PM", "2027-01-13 14:30")]
    [InlineData("1/13/2027 12am", "2027-01-13 00:00")]
    [InlineData("4-Jan-27", "2027-01-05 00:00")]
    [InlineData("Monday, January 4th, 2027 at 6 pm", "2027-01-04 18:00")]
    public void Dates_are_read_as_people_write_them(string text, string end) => Helpers.InGerman(() =>
        Assert.Equal(DateTime.Parse(end, CultureInfo.InvariantCulture), new DateParser(null).Parse(text).End));

    [Theory]
    [InlineData("03/04/2027", "--date-order")]
    [InlineData("2027-02-30", "not a date")]
    [InlineData("2027-01-04 25:00", "not a date")]
    [InlineData("2027-01-04 13:00 pm", "not a date")]
    [InlineData("4 Jan", "not a date")]
    public void Other_dates_are_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => new DateParser(null).Parse(text)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void One_clear_value_settles_the_others_but_two_that_disagree_do_not()
    {
        Assert.Equal(4, DateParser.For([Text("25/04/2027")], null).Parse("03/04/2027").Start.Month);
        Assert.Equal(3, DateParser.For([Text("04/25/2027")], null).Parse("03/04/2027").Start.Month);
        Assert.Throws<InputException>(
            () => DateParser.For([Text("04/25/2027"), Text("25/04/2027")], null).Parse("03/04/2027"));
        Assert.Equal(1.5m, NumberParser.For([Text("2,25")], null).Parse("1,500"));
        Assert.Equal(1500, NumberParser.For([Text("2.25")], null).Parse("1,500"));
        Assert.Contains(
            "--decimal",
            Assert.Throws<InputException>(() => NumberParser.For([Text("90")], null).Parse("1,500")).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("90", 1, 90)]
    [InlineData("1,5", 60, 90)]
    [InlineData("0.3333", 60, 20)]
    [InlineData("1:30", 1, 90)]
    [InlineData("26:05:00", 60, 1565)]
    [InlineData("1h30", 1, 90)]
    [InlineData("1.5 h", 1, 90)]
    [InlineData("45 min", 60, 45)]
    [InlineData("1 440", 1, 1440)]
    public void Durations_become_minutes(string text, int unit, long minutes)
    {
        var exact = new DurationParser(new NumberParser(null)).Parse(Text(text), new Measure { Minutes = unit });
        Assert.Equal(minutes, DurationParser.Round(exact));
    }
}
