using System.Text.Json;
using static SetupScheduling.Tests.Tool;

namespace SetupScheduling.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string[] PaintLine =
    [
        Repository.PaintLine("orders.csv"), "--setups", Repository.PaintLine("changeovers.csv"),
        "--start", "2027-01-04 06:00", "--shifts", "Mon-Fri 06:00-22:00", "--current-family", "Red",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    private static string Fields(string json, params string[] names) =>
        string.Join(' ', names.Select(name => JsonDocument.Parse(json).RootElement.GetProperty(name).GetRawText()));

    [Fact]
    public void The_paint_line_becomes_a_plan_and_a_report()
    {
        string[] files = ["--output", _scratch["plan.xlsx"], "--report", _scratch["plan.html"]];
        var (exit, output, error) = Run(["solve", .. PaintLine, .. files, "--format", "json"]);
        Assert.Equal(
            (0, "\"optimal\" 1250 410 1250 1"),
            (exit, Fields(output, "status", "objective", "totalSetup", "lowerBound", "seed")));
        Assert.Equal(
            ["id", "setupStart", "start", "end", "tardiness"],
            JsonDocument.Parse(output).RootElement.GetProperty("jobs")[0]
                .EnumerateObject().Take(5).Select(field => field.Name));
        Assert.StartsWith("Columns used: id = 'Order'", error, StringComparison.Ordinal);
        Assert.Equal([_scratch["plan.html"], _scratch["plan.xlsx"]], Directory.GetFiles(_scratch[""]).Order());
        Assert.Contains("Weighted tardiness: 1250", Run(["solve", .. PaintLine]).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    [InlineData("ga")]
    [InlineData("cbs")]
    [InlineData("cp-sat")]
    [InlineData("ga-hcx")]
    [InlineData("ga-pcx --engine dds")]
    public void Generate_solve_and_evaluate_agree(string algorithm) => Helpers.InGerman(() =>
    {
        Assert.Equal(
            0, Run("generate", "--jobs", "6", "--tardiness-factor", "0.7", "--output", _scratch["in.json"]).Exit);
        string[] search = ["--time-limit", "500.5", "--generations", "200", "--algorithm", .. algorithm.Split(' ')];
        var solved =
            Run(["solve", _scratch["in.json"], .. search, "--format", "json", "--output", _scratch["out.json"]]);
        var evaluated =
            Run("evaluate", _scratch["in.json"], "--sequence-file", _scratch["out.json"], "--format", "json");
        Assert.Equal(
            $"{Reference.Optimum(InstanceGenerator.Cicirello(6, 1, 0.7))!.Value.Tardiness}",
            Fields(solved.Output, "objective"));
        Assert.Equal(
            (0, 0, Fields(solved.Output, "objective", "jobs")),
            (solved.Exit, evaluated.Exit, Fields(evaluated.Output, "objective", "jobs")));
    });

    [Fact]
    public void The_bound_on_setup_is_shown_when_nothing_is_late()
    {
        var roundTheClock = PaintLine.Except(["--shifts", "Mon-Fri 06:00-22:00"]).ToArray();
        static string BoundAndGap(string[] input) =>
            Fields(Run(["solve", .. input, "--format", "json"]).Output, "setupLowerBound", "setupGap");
        Assert.Equal("460 0", BoundAndGap(roundTheClock));
        Assert.Equal("null null", BoundAndGap(PaintLine));
        Assert.Contains("No better plan exists", Run(["solve", .. roundTheClock]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Generate_writes_a_plants_order_book() => Assert.Equal(
        InstanceGenerator.Plant(50, 4, load: 1.1, slackDays: 2, rules: true, families: 5).ToJson(),
        Run("generate --scheme plant --jobs 50 --seed 4 --load 1.1 --slack-days 2 --rules --families 5".Split(' '))
            .Output);

    [Fact]
    public void Without_a_valid_schedule_the_json_is_still_printed_and_no_table_is_written()
    {
        var (exit, output, _) =
            Run("solve", Repository.Case("infeasible.json"), "--format", "json", "--output", _scratch["plan.csv"]);
        Assert.Equal((1, "\"infeasible\" null []"), (exit, Fields(output, "status", "objective", "sequence")));
        Assert.Contains("These rules cannot all hold", output, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_scratch[""]));
    }

    [Fact]
    public void A_full_disk_is_an_error_and_no_crash()
    {
        using var error = new StringWriter();
        var streams = new SetupScheduling.Cli.Terminal.Streams(new FullDisk(), () => error);
        Assert.Equal(2, SetupScheduling.Cli.App.Run(["solve", .. PaintLine], streams, () => default));
        Assert.Contains("error: the output cannot be written: no space", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_too_wide_for_a_workbook_is_an_error_and_leaves_no_file()
    {
        var others = string.Concat(Enumerable.Range(0, 16_384).Select(column => $",{column}"));
        var orders = _scratch.Write("wide.csv", $"Order,Minutes{others}\nA,5{others}");
        var run = Run("solve", orders, "--output", _scratch["plan.xlsx"]);
        Assert.Contains(
            "plan.xlsx: a workbook holds at most 16,384", Assert.Single(run.Said), StringComparison.Ordinal);
        Assert.Equal([orders], Directory.GetFiles(_scratch[""]));
    }

    [Fact]
    public void Evaluate_lists_broken_rules()
    {
        var (exit, output, _) = Run("evaluate", Repository.Case("infeasible.json"), "--sequence", "J1,J2,J3,J4,J5,J6");
        Assert.Equal(1, exit);
        Assert.EndsWith(
            "Broken rules:\n  'J2' misses its deadline by 37.\n  'J3' misses its deadline by 130.\n",
            output.ReplaceLineEndings("\n"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupt_prints_the_best_schedule_so_far()
    {
        var input = _scratch.Write("in.json", InstanceGenerator.Cicirello(60, 1).ToJson());
        string[] arguments = ["solve", input, "--time-limit", "9999", "--format", "json"];
        var (exit, output, _) = Run(arguments, new CancellationToken(canceled: true));
        Assert.Equal((0, "\"feasible\" \"cancelled\""), (exit, Fields(output, "status", "stopReason")));
    }

    [Theory]
    [InlineData("solve", "Required argument")]
    [InlineData("solve IN --frobnicate", "--frobnicate")]
    [InlineData("solve IN --algorithm best", "one of auto, ga,")]
    [InlineData("solve IN --time-limit 1,5", "--time-limit must be a number")]
    [InlineData("solve IN --threads 0", "--threads must be a whole number from 1 to 256")]
    [InlineData("solve IN --start 2027-01-04", "--start is for order sheets")]
    [InlineData("solve IN --output IN", "will not be overwritten")]
    [InlineData("solve IN --report LINK", "will not be overwritten")]
    [InlineData("solve IN --output no/such/folder.csv", "its folder does not exist")]
    [InlineData("solve IN --output IN.pdf", "ends in .csv")]
    [InlineData("solve missing.json", "missing.json: no such file")]
    [InlineData("solve BAD", "bad.json, line 2: unknown key 'dew'")]
    [InlineData("evaluate IN --sequence 0,0", "job '1' is missing")]
    [InlineData("generate --jobs 6000", "from 0 to 5000")]
    [InlineData("generate --families 3", "does not apply")]
    [InlineData("generate --rules", "--rules does not apply")]
    [InlineData("generate --scheme plant --due-range 0.5", "does not apply")]
    [InlineData("generate --scheme plant --load 0", "the load must be from 0.1 to 10")]
    public void Bad_input_gets_one_message_and_exit_code_2(string line, string cause)
    {
        var input = _scratch.Write("in.json", InstanceGenerator.Cicirello(2, 1).ToJson());
        var bad = _scratch.Write("bad.json", "{\"jobs\": [\n{\"id\": \"A\", \"dew\": 1}]}");
        var link = OperatingSystem.IsWindows() ? input : File.CreateSymbolicLink(_scratch["link"], input).FullName;
        string Expand(string word) => word switch
        {
            "IN" => input,
            "IN.pdf" => input + ".pdf",
            "BAD" => bad,
            "LINK" => link,
            _ => word,
        };
        var (exit, output, error) = Run([.. line.Split(' ').Select(Expand)]);
        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(cause, error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", error, StringComparison.Ordinal);
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("no space");
    }
}
