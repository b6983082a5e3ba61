using System.Globalization;
using System.Text;
using SetupScheduling.Formats;
using SetupScheduling.Planning;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Tests.Formats;

/// <summary>
/// Seeded mutation fuzzing: nothing but our own input error may come out. SETUPSCHED_FUZZ_CASES makes a longer run.
/// </summary>
public class FuzzTests
{
    private static readonly int Cases =
        int.Parse(Environment.GetEnvironmentVariable("SETUPSCHED_FUZZ_CASES") ?? "4000", CultureInfo.InvariantCulture);

    private static readonly string[] Fragments =
    [
        "", "0", "-1", "9223372036854775807", "-9223372036854775808", "99999999999999999999999999999999",
        "1e99", "1e14", "null", "\"", ",", ";", ".", ":", "-", "..", " ", "\n", "\t",
        "[", "]", "{", "}", "*", "x", "24:00", "29", "13", "0000", "9999", "pm", "h", "٣", "İ", "K", "\ud800", "\0",
        "\\u", "(", "Sun",
    ];

    [Theory]
    [InlineData(ReaderTests.Ragatz)]
    [InlineData(ReaderTests.Cicirello)]
    [InlineData(ReaderTests.Json)]
    public void Instance_readers(string sample) => Fuzz([sample], text =>
    {
        var instance = InstanceFile.Read(InputFile.FromText("in", text));
        Assert.InRange(
            Scheduler.Solve(instance, new SolveOptions { Threads = 1 }).Schedule.WeightedTardiness, 0, long.MaxValue);
    });

    [Fact]
    public void Dates() =>
        Fuzz(
            ["2027-01-04 06:00", "Mon, 4 Jan 2027 6:30 pm", "31/12/27 24:00", "January 4th, 2027", "4.1.2027 14.30"],
            text => new DateParser(null).Parse(text));

    [Fact]
    public void Durations() =>
        Fuzz(
            ["90", "1:30:00", "1,5 h", "1h30", "1 234.5 min", "PT1H5M"],
            text => new DurationParser(new NumberParser(null)).Parse(CellValue.OfText(text), Measure.None));

    [Fact]
    public void Shifts_and_closures()
    {
        Fuzz(
            ["Mon-Fri 06:00-22:00; Sat 6-12", "Sun 22:00-06:00"],
            text => new WorkingCalendar(new DateTime(2027, 1, 4), text).EndOf(5000));
        Fuzz(["2027-01-05..2027-01-06 12:00"], text => WorkingCalendar.Parse("2027-01-04", null, [text]).EndOf(5000));
    }

    [Fact]
    public void Sheets()
    {
        const string Orders = "Order,Family,Duration (min),Due,Weight,Release,Deadline,After,Frozen\n"
            + "A,x,90,2027-01-05,2,,,,yes\n"
            + "B,y,1:30,5 Jan 2027 14:00,,2027-01-04,2027-02-01,A,\n";
        const string Matrix = "From,x,y\nx,0,15\ny,x,-\n";
        var calendar = new WorkingCalendar(new DateTime(2027, 1, 4), "Mon-Fri 6-22");
        void Read(string orders, string changeovers)
        {
            var file = InputFile.FromText("o", orders);
            var table = InputFile.FromText("c", changeovers);
            var reader = new OrderSheetReader(new() { Calendar = calendar, Changeovers = table, CurrentFamily = "x" });
            reader.CanRead(file);
            var plan = Planner.Solve(reader.ReadOrders(file), new SolveOptions { Threads = 1 });
            plan.WriteReport(Stream.Null);
            plan.WriteJson(Stream.Null);
        }

        const string Plant = "Times in min\nOrder;Line;Colour;Qty;Rate (pcs/h);Due date;Due time;Weight;Release\n"
            + "A;1;x;90;6;20270105;08:00;0,5;46391\nB;2;y;1;7,5;04.01.;;2;46392\nTotal;;;91\n";
        Fuzz([Orders, Plant], text => Read(text, Matrix));
        Fuzz([Matrix, "From;To;Time (h)\nx;y;1,5\n*;*;x\n"], text => Read(Orders, text));
    }

    private static void Fuzz(string[] samples, Action<string> parse)
    {
        var random = new RandomSource(1);
        var accepted = 0;
        var refused = 0;
        for (var attempt = 0; attempt < Cases; attempt++)
        {
            var text = new StringBuilder(samples[random.Next(samples.Length)]);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text.Remove(at, random.Next(Math.Min(text.Length - at, random.Next(10) == 0 ? 200 : 3) + 1))
                    .Insert(at, Fragments[random.Next(Fragments.Length)]);
            }

            var error = Record.Exception(() => parse(text.ToString()));
            Assert.True(error is null or InputException, $"{error}\non input:\n{text}");
            _ = error is null ? accepted++ : refused++;
        }

        Assert.True(accepted > 0 && refused > 0, "The mutations should reach both outcomes.");
    }
}
