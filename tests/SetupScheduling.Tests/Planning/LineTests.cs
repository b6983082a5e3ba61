using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

public class LineTests
{
    private const string Orders =
        "Order,Work center,Colour,Minutes,Due|A,L1,Red,60,200|B,L2,Red,60,50|C,l1,Blue,60,60|D,L2,Blue,30,500";

    [Theory]
    [InlineData("Machine,From,To,Time|*,*,*,20|L1,Blue,Red,5")]
    [InlineData("From,To,Time|*,*,20", "setups L1.csv:,Red,Blue|Red,0,99|Blue,5,0")]
    public void Each_line_has_its_own_clock_changeovers_and_current_family(params string[] changeovers)
    {
        var run = Tool.OnSheets("solve --current-family L1=Blue --current-family L2=Red", Orders, changeovers).Quiet();
        Assert.Equal(("C A B D", "L1 L1 L2 L2", "60 125 60 110"), (run.Each("id"), run.Each("line"), run.Each("end")));
        Assert.Equal("\"optimal\" 10 25 10", run.Fields("status", "objective", "totalSetup", "lowerBound"));
        Assert.Equal(
            ["L1 0 5", "L2 10 20"],
            run.Json.GetProperty("lines").EnumerateArray().Select(line =>
                $"{line.GetProperty("line")} {line.GetProperty("objective")} {line.GetProperty("totalSetup")}"));
    }

    [Fact]
    public void The_status_is_the_worst_and_the_reason_names_its_line()
    {
        var run = Tool.OnSheets("solve", "Order,Machine,Minutes,Deadline (min)|A,L1,60,90|B,L2,60,30");
        Assert.Equal((1, "\"infeasible\" null []"), (run.Exit, run.Fields("status", "objective", "sequence")));
        Assert.StartsWith(
            "L2: 'B' cannot meet", run.Json.GetProperty("notes")[0].GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Machine|A,60,M1|B,60,", "M1 M1")]
    [InlineData("Line|A,60,Line 1|B,60,L2", "L2 Line 1")]
    [InlineData("Resource|A,60,Lathe|B,60,CNC 2", "CNC 2 Lathe")]
    [InlineData("Machine|A,60,X|B,60,Y", "X Y")]
    [InlineData("Machine|A,60,L10|B,60,L2|C,60,l1", "l1 L2 L10")]
    [InlineData("Line|A,60,10|B,60,20", "- -")]
    [InlineData("Machine ID,Machine name|A,60,1,Saw|B,60,2,Mill", "1 2")]
    [InlineData("Arbeitsplatz|A,60,P1|B,60,P2", "P1 P2")]
    public void The_values_say_whether_a_column_names_machines(string rest, string lines) =>
        Assert.Equal(lines, Tool.OnSheets("evaluate", $"Order,Minutes,{rest}").Quiet().Each("line"));

    [Theory]
    [InlineData("--line L3", "the machines are L1, L2")]
    [InlineData("--current-family L3=Red", "the machines are L1, L2")]
    public void An_unknown_line_is_an_error(string flags, string words) => Assert.Contains(
        words,
        Assert.Single(Tool.OnSheets($"solve {flags}", Orders, "From,To,Time|*,*,20").Said),
        StringComparison.Ordinal);

    [Fact]
    public void Several_machines_never_pass_for_one_instance()
    {
        var file = InputFile.FromText("orders.csv", Orders.Replace('|', '\n'));
        Assert.Throws<InputException>(() => new OrderSheetReader().Read(file));
        Assert.Equal(2, new OrderSheetReader(new SheetOptions { Line = "l2" }).Read(file).Jobs.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(64)]
    public void Many_lines_each_get_their_own_optimum(int threads)
    {
        var random = new RandomSource(threads);
        string Row(int id) => $"O{id},M{id % 12},{random.Next(10, 90)},{random.Next(60, 300)},0.{random.Next(1, 9)}";
        var text = $"Order,Machine,Minutes,Due,Weight\n{string.Join('\n', Enumerable.Range(0, 70).Select(Row))}";
        var book = new OrderSheetReader().ReadOrders(InputFile.FromText("orders.csv", text));
        var plan = Planner.Solve(book, new SolveOptions { Threads = threads, TimeLimit = TimeSpan.FromMinutes(5) });
        var best = plan.Lines.Sum(line => Reference.Optimum(line.Schedule.Instance)!.Value.Tardiness);
        Assert.Equal((12, best / 10m), (plan.Lines.Count, plan.WeightedTardiness));
    }
}
