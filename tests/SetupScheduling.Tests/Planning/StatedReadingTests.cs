using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

/// <summary>A reading that was saved today is the one that tomorrow's sheet gets, or that sheet is refused.</summary>
public sealed class StatedReadingTests : IDisposable
{
    private const string Start = "2027-01-04 06:00";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("Order,Minutes|A,60", "Machine,Order,Minutes,Due,Frozen|M1,A,60,2027-01-04,x", "dueTime", "-")]
    [InlineData("Order,Minutes|A,60", "Order,Minutes,Machine|A,60,M1|B,60,M2", "line", "- -")]
    [InlineData("Order,Duration|A,60", "Order,Duration,Unit|A,2,h", "end", "2")]
    [InlineData("In hours|Order,Duration|A,1", "Order,Duration|A,2", "end", "120")]
    [InlineData("Lot,Minutes|A,60", "Order,Lot,Minutes|7,B,60", "id", "B")]
    [InlineData("Order;Hours|A;1,5", "Order;Hours|A;1,500", "end", "90")]
    [InlineData("Order,Minutes,Line|A,5,1|B,5,2", "Order,Minutes,Line|A,5,10|B,5,20", "line", "10 20")]
    [InlineData("Order,Unit,Duration,Unit|A,kg,1,h", "Order,Unit,Duration,Unit|A,m,2,h", "end", "120")]
    [InlineData(
        "Order,\"Run\ntime (\"\"net\"\") -- h\"|A,1", "Order,\"Run\ntime (\"\"net\"\") -- h\"|A,2", "end", "120")]
    [InlineData(
        "Order,Minutes,Due|A,5,13/01/2027", "Order,Minutes,Due,Time|A,5,02/03/2027,08:00", "dueDay", "2027-03-02")]
    public void Tomorrows_sheet_is_read_as_todays(string today, string tomorrow, string field, string values)
    {
        Save(today);
        Assert.Equal(values, Evaluate(tomorrow).Quiet().Each(field));
    }

    [Theory]
    [InlineData("Order,Minutes,Due|A,5,9", "Order,Minutes,Due date|A,5,9", "--column due: no column is headed 'Due'")]
    [InlineData("Order,Minutes|A,5", "Order,Minutes,Minutes|A,5,6", "several columns are headed 'Minutes'")]
    [InlineData("Order,Duration|A,5 min", "Order,Duration|A,5", "no unit that is stated")]
    [InlineData("In hours|Order,Duration|A,1", "In seconds|Order,Duration|A,1", "names another unit than --unit")]
    [InlineData("Order;Hours|A;1.5", "Order;Hours|A;1,5|B;1,500", "check --decimal")]
    [InlineData("Order,Minutes,Due|A,5,13/01/2027", "Order,Minutes,Due|A,5,01/13/2027", "--date-order says")]
    [InlineData("Order,Minutes,Due|A,5,2027-01-13", "Order,Minutes,Due|A,5,13/01/27|B,5,02/03/27", "--date-order")]
    [InlineData("Order,Minutes,Due|A,5,2027-01-13", "Order,Minutes,Due|A,5,2027-01-13 00:00", "--midnight")]
    public void What_is_not_stated_is_an_error(string today, string tomorrow, string words)
    {
        Save(today);
        var run = Evaluate(tomorrow);
        Assert.Equal(2, run.Exit);
        Assert.Contains(words, Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("480", "13.01", "-")]
    [InlineData("46392", "46393", "2027-01-06")]
    [InlineData("270113", "270201", "2027-02-01")]
    [InlineData("130127", "270128", "2028-01-27")]
    [InlineData("13.01", "02.03", "2027-03-02")]
    public void Numbers_in_a_date_column_stay_what_they_were(string today, string tomorrow, string dueDay)
    {
        Save($"Order,Minutes,Due|A,5,{today}", "--start", Start);
        Assert.Equal(dueDay, Evaluate($"Order,Minutes,Due|A,5,{tomorrow}").Quiet().Each("dueDay"));
    }

    [Theory]
    [InlineData("480", "46392", 0, "give --date-numbers serial")]
    [InlineData("46392", "480", 2, "C2: '480' is no date near the start")]
    [InlineData("2027-01-05", "46392", 2, "say which with --date-numbers")]
    public void Numbers_of_another_kind_are_not_taken_in_silence(string today, string tomorrow, int exit, string words)
    {
        Save($"Order,Minutes,Due|A,5,{today}", "--start", Start);
        var run = Evaluate($"Order,Minutes,Due|A,5,{tomorrow}");
        Assert.Equal(exit, run.Exit);
        Assert.Contains(words, Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void Serial_dates_are_saved_as_such_without_a_start()
    {
        Save(FormattableString.Invariant($"Order,Minutes,Due|A,5,{DateTime.Today.ToOADate()}"));
        Assert.Equal("2027-01-05", Evaluate("Order,Minutes,Due|A,5,46392").Quiet().Each("dueDay"));
    }

    [Fact]
    public void An_offset_may_stand_beside_dates_where_that_is_stated()
    {
        const string Orders = "Order,Minutes,Due,Release|A,5,2027-01-05,30";
        Save(Orders, "--date-numbers", "offset");
        Assert.Equal("35", Evaluate(Orders).Quiet().Each("end"));
    }

    [Fact]
    public void Warnings_about_single_rows_still_come()
    {
        const string Orders = "Order,Minutes,Status|A,5,done";
        Save(Orders);
        Assert.Contains("--accept finished", Assert.Single(Evaluate(Orders).Said), StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_keeps_its_time_column_and_its_attribute()
    {
        var list = Write("list.csv", "From,To,Value|Red,Blue,5|Blue,Red,7");
        Save("Order,Finish,Minutes|A,Red,5|B,Blue,5", "--setups", list);
        Write("list.csv", "From,To,Value,Setup time (min)|Red,Blue,5,50|Blue,Red,7,70");
        var run = Evaluate("Order,Family,Finish,Minutes|A,Blue,Red,5|B,Red,Blue,5", "--setups", list);
        Assert.Equal("0 5", run.Quiet().Each("setup"));
    }

    [Fact]
    public void A_table_that_is_added_later_must_know_the_saved_family()
    {
        const string Orders = "Order,Material,Finish,Minutes|A,Steel,Red,5|B,Zinc,Blue,5";
        Save(Orders);
        var run = Evaluate(Orders, "--setups", Write("list.csv", "From,To,Time (min)|Red,Blue,5|*,*,7"));
        Assert.Contains("'Material' has none of these families", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void A_typed_column_replaces_the_saved_one()
    {
        const string Orders = "Order,Minutes,Other (min)|A,5,7";
        Save(Orders);
        Assert.Equal("7", Evaluate(Orders, "--column", "duration=Other (min)").Quiet().Durations());
    }

    [Fact]
    public void The_saved_options_serve_a_replan_and_a_plan_that_is_read_as_orders()
    {
        const string Orders = "Lot,Finish,Duration,UoM,Not before|A,Red,1,h,|B,Blue,2,h,2027-01-04 08:00";
        Save(Orders, "--setups", Write("list.csv", "From,To,Time|Red,Blue,5|Blue,Red,7"));
        var plan = _scratch["plan.csv"];
        var times = Evaluate(Orders, "--output", plan).Quiet().Each("end");
        Assert.Equal(times, Run("evaluate", plan, "--start", Start).Quiet().Each("end"));
        var again = Run("replan", _scratch["orders.csv"], "--plan", plan, "--now", "2027-01-04 07:00");
        Assert.Equal("B", again.Quiet().Each("id"));
    }

    [Fact]
    public void Worksheets_are_only_used_where_they_are_stated()
    {
        (string, string) orders = ("Export", "Order,Colour,Tool,Minutes\nA,Red,T1,5\nB,Blue,T2,5");
        (string, string) colours = ("Colours", ",Red,Blue\nRed,0,5\nBlue,7,0");
        (string, string) tools = ("Tool setup (h)", ",T1,T2\nT1,0,1\nT2,2,0");
        (string, string) later = ("Changeovers", ",Red,Blue\nRed,0,99\nBlue,99,0");
        (string, string) rival = ("Orders", "Order,Minutes\nX,1");
        var stated = new OrderSheetReader().Inspect(PaintLine.Workbook(null, orders, colours, tools)).ToStatedOptions();
        var reader = new OrderSheetReader(stated with { Strict = true });
        Assert.Equal(65, reader.Read(PaintLine.Workbook(null, rival, later, orders, tools, colours)).SetupTime(0, 1));
        Assert.Contains(
            "--setups-table names 'Colours'",
            Assert.Throws<InputException>(() => reader.Read(PaintLine.Workbook(null, orders, tools))).Message,
            StringComparison.Ordinal);

        var alone = new OrderSheetReader().Inspect(PaintLine.Workbook(null, orders)).ToStatedOptions();
        Assert.Equal(0, new OrderSheetReader(alone).Read(PaintLine.Workbook(null, orders, later)).SetupTime(0, 1));
    }

    [Fact]
    public void With_nothing_stated_nothing_is_read() => Assert.Collection(
        Tool.OnSheets("evaluate --as-stated", "Order,Duration (min)|A,5").Said,
        error => Assert.Contains("--column duration=", error, StringComparison.Ordinal),
        error => Assert.Contains("--column id=", error, StringComparison.Ordinal));

    public void Dispose() => _scratch.Dispose();

    private string Write(string name, string sheet) => _scratch.Write(name, sheet.Replace('|', '\n'));

    private void Save(string orders, params string[] flags)
    {
        var run = Tool.Run(["inspect", Write("orders.csv", orders), .. flags, "--save", _scratch["saved"]]);
        Assert.True(run.Exit == 0, run.Error);
    }

    private Tool Run(params string[] arguments) =>
        Tool.Run([.. arguments, $"@{_scratch["saved"]}", "--format", "json"]);

    private Tool Evaluate(string orders, params string[] flags) =>
        Run(["evaluate", Write("orders.csv", orders), "--start", Start, .. flags]);
}
