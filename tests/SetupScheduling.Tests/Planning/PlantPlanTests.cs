namespace SetupScheduling.Tests.Planning;

/// <summary>Plans with chosen machines: written, read again, changed by hand and re-planned.</summary>
public sealed class PlantPlanTests : IDisposable
{
    private const string Hours = "--start \"2027-01-04 06:00\" --shifts 06:00-22:00 --shifts L2=06:00-09:00";
    private const string Daily = $"--products products.csv --setups setups.csv {Hours}";

    /// <summary>The best plan has A and C on L1, and B and D on L2, where D pauses overnight.</summary>
    private readonly PlantFolder _plant = new(
        "orders:Order,SKU,Qty,Due,Remaining|A,P1,120,2027-01-04 08:00,|B,P2,60,2027-01-04 08:00,"
        + "|C,P2,180,2027-01-04 11:00,|D,P3,120,2027-01-05 08:00,",
        "products:Rate (pcs/h)|SKU,Family,L1,L2|P1,Red,60,|P2,Blue,60,30|P3,Blue,,60",
        "setups:From,To,Time (min)|*,*,10");

    public void Dispose() => _plant.Dispose();

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void A_plan_is_an_order_sheet_that_keeps_the_choice(string name)
    {
        var solved = Solve(name);
        Assert.Equal("A L1 120, B L2 120, C L1 180, D L2 120", PlantFolder.Choice(solved));
        Assert.All([Daily, $"--setups setups.csv {Hours}"], flags =>
        {
            var again = _plant.Run($"evaluate {name} {flags} --output again-{name}").Quiet();
            Assert.Equal(solved.Fields("objective", "lines"), again.Fields("objective", "lines"));
            Assert.Equal(File.ReadAllBytes(_plant[name]), File.ReadAllBytes(_plant[$"again-{name}"]));
        });

        var withoutL2 = _plant.Run($"solve {name} {Daily} --closed L2=2027-01-04").Quiet();
        Assert.Equal("A L1 120, B L1 60, C L1 180, D L2 120", PlantFolder.Choice(withoutL2));
    }

    [Theory]
    [InlineData("orders.csv --sequence-file plan.csv")]
    [InlineData("plan.csv")]
    public void A_machine_that_is_changed_by_hand_is_timed_there_or_the_rule_is_named(string input)
    {
        Tool Changed(string old, string replacement)
        {
            Solve("plan.csv");
            _plant.Edit("plan.csv", old, replacement);
            return _plant.Run($"evaluate {input} {Daily}");
        }

        var moved = Changed("L2,1,B", "l1,1,B").Quiet();
        Assert.Equal(("A C B D", "120 310 370 120"), (moved.Each("id"), moved.Each("end")));

        var broken = Changed("L1,1,A", "L2,1,A");
        var violation = Assert.Single(broken.Json.GetProperty("violations").EnumerateArray());
        Assert.Equal(1, broken.Exit);
        Assert.Equal("machine A", $"{violation.GetProperty("rule")} {violation.GetProperty("job")}");
        Assert.Contains("'L7'", Assert.Single(Changed("L1,1,A", "L7,1,A").Said), StringComparison.Ordinal);
    }

    [Fact]
    public void An_order_that_leaves_its_given_machine_breaks_a_rule()
    {
        _plant.Write("given:Order,Minutes,Machine|A,60,L1|B,60,L2");
        _plant.Run("solve given.csv --output plan.csv");
        _plant.Edit("plan.csv", "L2,1,B", "L1,1,B");
        var run = _plant.Run("evaluate given.csv --sequence-file plan.csv");
        Assert.Equal(1, run.Exit);
        Assert.Contains("cannot run on", run.Fields("violations"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_duration_that_is_changed_in_a_plan_counts_for_its_machine()
    {
        Solve("plan.csv");
        _plant.Edit("plan.csv", ",10,180,", ",10,170,");
        var run = _plant.Run($"evaluate plan.csv {Daily}");
        Assert.Contains("C L1 170", PlantFolder.Choice(run), StringComparison.Ordinal);
        Assert.Contains("on 'L1' alone", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    [InlineData("plan.json")]
    public void A_re_plan_keeps_an_order_that_pauses_while_its_machine_has_no_shift(string name)
    {
        Solve(name);
        var noon = Replan(name, "12:00", $"--output noon-{name}").Quiet();
        Assert.Equal(("D L2 120", "2027-01-05T07:00:00"), (PlantFolder.Choice(noon), noon.Each("endTime")));
        Assert.Equal("A B C", Changes(noon, "finished"));
        Assert.Empty(Changes(noon, "moved"));
        Assert.Equal("2027-01-05T07:00:00", Replan($"noon-{name}", "20:00").Quiet().Each("endTime"));
    }

    [Fact]
    public void A_re_plan_moves_what_has_not_begun_off_a_machine_that_stops()
    {
        const string Stop = "--closed \"L1=2027-01-04 07:00..2027-01-08 06:00\"";
        Solve("plan.csv");
        var run = Replan("plan.csv", "07:00", Stop).Quiet();
        Assert.Equal("A L1 120, B L2 120, C L2 360, D L2 120", PlantFolder.Choice(run));
        Assert.Equal("2027-01-08T07:00:00", run.Jobs.First().GetProperty("endTime").GetString());
        Assert.Contains("C", Changes(run, "moved"), StringComparison.Ordinal);

        var kept = Replan("plan.csv", "07:00", $"{Stop} --keep 90min").Quiet();
        Assert.Contains("C L1 180", PlantFolder.Choice(kept), StringComparison.Ordinal);
    }

    [Fact]
    public void What_remains_of_an_order_counts_in_its_machines_working_time()
    {
        Solve("plan.csv");
        _plant.Edit("orders.csv", "2027-01-05 08:00,", "2027-01-05 08:00,90");
        Assert.Equal("2027-01-05T07:30:00", Replan("plan.csv", "12:00").Quiet().Each("endTime"));
    }

    [Fact]
    public void A_re_plan_can_be_changed_by_hand_but_not_its_running_orders()
    {
        Solve("plan.csv");
        Replan("plan.csv", "07:00", "--output later.csv");
        _plant.Edit("later.csv", "L1,2,C", "L2,2,C");
        _plant.Edit("later.csv", "L2,1,B", "L1,1,B");
        var both = _plant.Run($"evaluate orders.csv {Daily} --sequence-file later.csv");
        Assert.Contains("have both begun", Assert.Single(both.Said), StringComparison.Ordinal);
        Assert.Contains("does not fit", Assert.Single(Replan("later.csv", "07:30").Said), StringComparison.Ordinal);

        Replan("plan.csv", "07:00", "--output later.csv");
        _plant.Edit("later.csv", "L2,2,D", "L1,2,D");
        var run = _plant.Run($"evaluate orders.csv {Daily} --sequence-file later.csv");
        Assert.Equal((1, "L1 L1 L1 L2"), (run.Exit, run.Each("line")));
    }

    [Theory]
    [InlineData("later.csv", "M1,1,A", "M2,1,A")]
    [InlineData("later.json", "\"M1\",\n      \"setupStartTime\"", "\"M2\", \"setupStartTime\"")]
    public void A_running_order_that_is_moved_to_an_idle_machine_draws_a_warning(string plan, string old, string moved)
    {
        const string Flags = "--machines 2 --start \"2027-01-04 06:00\"";
        _plant.Write("lone:Order,Minutes|A,120");
        _plant.Run($"solve lone.csv {Flags} --output plan.csv").Quiet();
        _plant.Run($"replan lone.csv {Flags} --plan plan.csv --now \"2027-01-04 07:00\" --output {plan}").Quiet();
        Assert.Equal("M1", _plant.Run($"evaluate lone.csv {Flags} --sequence-file {plan}").Quiet().Each("line"));

        _plant.Edit(plan, old, moved);
        string[] commands =
        [
            $"evaluate lone.csv {Flags} --sequence-file {plan}",
            $"replan lone.csv {Flags} --plan {plan} --now \"2027-01-04 07:30\"",
        ];
        var words = $"{plan}: 'A' was taken to be running on 'M2', but it began on 'M1'";
        Assert.All(commands, command =>
            Assert.Single(_plant.Run(command).Said, warning => warning.Contains(words, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_running_order_with_the_times_of_another_machine_draws_a_warning()
    {
        _plant.Write("orders:Order,SKU,Qty,Due|C,P2,180,2027-01-04 09:00");
        Solve("plan.csv");
        _plant.Edit("plan.csv", "L1,1,C", "L2,1,C");
        var warning = Assert.Single(Replan("plan.csv", "07:00").Said);
        Assert.Contains("running on 'L2', but its times are those of 'L1'", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_of_machines_that_are_planned_together_shows_the_search()
    {
        _plant.Run($"solve orders.csv {Daily} --report \"{_plant["plan.html"]}\"").Quiet();
        Assert.Contains("id=\"convergence\"", File.ReadAllText(_plant["plan.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Steps_of_one_order_keep_their_id_on_machines_with_hours_of_their_own()
    {
        _plant.Write("steps:Order,Minutes,Machine,After|A,200,L2,|A,60,L1,|B,5,L1,A");
        var run = _plant.Run($"solve steps.csv --repeats steps {Hours} --output plan.csv").Quiet();
        Assert.Equal(("A B A", "60 65 980"), (run.Each("id"), run.Each("end")));
        Assert.Equal(run.Each("end"), _plant.Run($"evaluate plan.csv --repeats steps {Hours}").Quiet().Each("end"));
    }

    [Fact]
    public void Given_machines_with_one_calendar_are_still_proven_one_by_one()
    {
        _plant.Write("given:Order,Minutes,Due,Machine|A,60,50,L1|B,60,50,L2");
        var run = _plant.Run("solve given.csv --machines L1,L2,L3 --start 2027-01-04 --shifts L2=00:00-24:00").Quiet();
        var lines = run.Json.GetProperty("lines").EnumerateArray();
        Assert.Equal(["optimal", "optimal", "optimal"], lines.Select(line => line.GetProperty("status").GetString()));
    }

    private static string Changes(Tool run, string kind) => string.Join(
        ' ', run.Json.GetProperty("changes").GetProperty(kind).EnumerateArray().Select(id => id.GetString()).Order());

    private Tool Solve(string output) => _plant.Run($"solve orders.csv {Daily} --output {output}").Quiet();

    private Tool Replan(string plan, string time, string more = "") =>
        _plant.Run($"replan orders.csv {Daily} --plan {plan} --now \"2027-01-04 {time}\" {more}");
}
