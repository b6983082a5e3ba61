namespace SetupScheduling.Tests.Planning;

public class ObjectiveFlagTests
{
    private const string Orders =
        "Order,Colour,Duration (min),Due (min),Weight|A,Red,30,30,0.5|B,Blue,10,45,1.5|C,Red,20,65,0.25";

    private const string Changeovers = "From,To,Minutes|Red,Blue,10|Blue,Red,40";

    private const string TwoLines =
        "Order,Machine,Duration (min),Due (min)|A,M1,30,10|B,M1,20,10|C,M2,40,5|D,M2,5,100";

    [Theory]
    [InlineData("tardiness", "A B C", "18.75 18.75 18.75")]
    [InlineData("makespan", "A C B", "70 70 37.5")]
    [InlineData("max-tardiness", "A C B", "25 25 37.5")]
    [InlineData("late-jobs", "C B A", "0.5 0.5 40")]
    [InlineData("tardiness-plus-setup --setup-price 0.5", "A C B", "42.5 42.5 37.5")]
    public void The_objective_is_the_chosen_measure_in_the_sheets_weights(string flags, string order, string figures)
    {
        var run = Tool.OnSheets($"solve --objective {flags}", Orders, Changeovers).Quiet();
        Assert.Equal((order, figures), (run.Each("id"), run.Fields("objective", "lowerBound", "weightedTardiness")));
    }

    [Theory]
    [InlineData("makespan", "50")]
    [InlineData("max-tardiness", "40")]
    [InlineData("late-jobs", "3")]
    public void Over_several_lines_a_greatest_value_is_no_sum(string objective, string expected)
    {
        Assert.Equal(expected, Tool.OnSheets($"solve --objective {objective}", TwoLines).Fields("objective"));
        Assert.Equal(expected, Tool.OnSheets($"evaluate --objective {objective}", TwoLines).Fields("objective"));
    }

    [Theory]
    [InlineData("--objective tardiness-plus-setup")]
    [InlineData("--setup-price 2")]
    [InlineData("--objective makespan --setup-price 2")]
    public void A_price_and_its_objective_go_together(string flags) =>
        Assert.Contains(
            "go together", Assert.Single(Tool.OnSheets($"solve {flags}", Orders).Said), StringComparison.Ordinal);

    [Fact]
    public void The_report_names_the_objective()
    {
        using var scratch = new Scratch();
        Tool.OnSheets($"solve --objective makespan --report \"{scratch["plan.html"]}\"", Orders, Changeovers).Quiet();
        var report = File.ReadAllText(scratch["plan.html"]);
        Assert.Contains("<dt>Objective: makespan</dt><dd>70 min</dd>", report, StringComparison.Ordinal);
        Assert.Contains("best makespan over time", report, StringComparison.Ordinal);
    }
}
