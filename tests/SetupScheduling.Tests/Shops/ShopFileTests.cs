using System.Globalization;
using SetupScheduling.Formats;

namespace SetupScheduling.Tests.Shops;

public class ShopFileTests
{
    private const string Vallada = "2 2 1\n2\n0 5 1 7\n0 6 1 3\nSSD\nM0\n0 4\n2 0\nM1\n0 9\n8 0\n";

    [Fact]
    public void A_shop_makes_the_round_trip() => Prop.ForAll(Arbitraries.Shops(), shop =>
    {
        var again = ShopCases.Read(shop.ToJson());
        Assert.Equal(shop.ToJson(), again.ToJson());
        Assert.Equal(shop.ToJson(), shop.ToBuilder().Build().ToJson());
        var schedule = Scheduler.Solve(shop, new SolveOptions { TimeLimit = TimeSpan.Zero }).Schedule;
        Assert.Equal(schedule.Rank(), again.Given(schedule.Ids()).Rank());
    }).Verify();

    [Theory]
    [InlineData("\"L2\": 45", "\"L9\": 45", "line 9: job 'B' names machine 'L9', which does not exist")]
    [InlineData("\"L2\": 45", "", "line 9: no machine can run job 'B'")]
    [InlineData("\"L2\": 45", "\"L2\": -1", "line 9: job 'B' has a negative duration (-1) on 'L2'")]
    [InlineData("\"L2\": 45", "\"L2\": 1, \"L2\": 2", "line 9: job 'B' has two durations on 'L2'")]
    [InlineData("\"due\": 90", "\"duration\": 9", "line 9: job 'B' needs either 'duration' or 'durations'")]
    [InlineData("[[80, 960]]", "[[80, 960], [0, 81]]", "line 4: the downtime of machine 'L2' from 0 to 81 overlaps")]
    [InlineData("[[80, 960]]", "[[80, 80]]", "line 4: the downtime of machine 'L2' from 80 to 80 must end after")]
    [InlineData("[[80, 960]]", "[[80]]", "line 4: a downtime is a pair")]
    [InlineData("[[80, 960]]", "[[80, 1000000000000000000]]", "could overflow")]
    [InlineData("\"due\": 400", "\"due\": 4, \"weight\": 1000000000000000", "could overflow")]
    [InlineData("\"L3\"", "\"L1\"", "line 6: duplicate machine id 'L1'")]
    [InlineData("{\"id\": \"L1\"}", "{}", "line 3: a machine has no 'id'")]
    [InlineData("\"L1\"", "\"L1\", \"frozen\": [\"B\"]", "line 3: the frozen list of machine 'L1' names job 'B'")]
    [InlineData("\"L1\"", "\"L1\", \"setUpFor\": \"rot\"", "on machine 'L1', it is set up for 'rot'")]
    [InlineData("\"family\": \"red\"", "\"family\": \"rot\"", "on machine 'L1', job 'A' has family 'rot'")]
    [InlineData("\"version\": 3", "\"frozen\": []", "line 2: unknown key 'frozen'")]
    [InlineData("\"version\": 3", "\"version\": 4", "line 2: format version 4 is not known")]
    [InlineData("\"duration\": 50}", "\"duration\": 50", "line 9: the JSON is malformed")]
    public void Bad_input_is_named(string good, string bad, string expected)
    {
        var text = ShopCases.Example.Replace(good, bad, StringComparison.Ordinal);
        var message = Assert.Throws<InputException>(() => ShopCases.Read(text)).Message;
        Assert.StartsWith("shop.json", message, StringComparison.Ordinal);
        Assert.Contains(expected, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Tied_jobs_without_a_common_machine_are_both_named()
    {
        var builder = ShopCases.Read(ShopCases.Example).ToBuilder().Freeze("L1", "A").AddPrecedence("A", "B");
        Assert.Contains("jobs 'A' and 'B'", Assert.Throws<InputException>(builder.Build).Message);
        Assert.Throws<InputException>(new ShopBuilder().Build);
    }

    [Fact]
    public void Damage_to_a_file_gives_a_shop_or_an_input_error()
    {
        var random = new RandomSource(1);
        string[] pieces = ["", "null", "[", "}", "-1", "9223372036854775807", "\"L1\"", "\"A\"", ","];
        var refused = Enumerable.Range(0, 4000).Count(trial =>
        {
            var text = trial % 4 == 0 ? Vallada : ShopCases.Example;
            var place = random.Next(text.Length - 4);
            text = text.Remove(place, random.Next(4)).Insert(place, pieces[random.Next(pieces.Length)]);
            var error = Record.Exception(() => Scheduler.Solve(ShopCases.Read(text), ShopCases.Brief));
            Assert.True(error is null or InputException, $"{text}\n{error}");
            return error is not null;
        });
        Assert.InRange(refused, 1000, 3999);
    }

    [Fact]
    public void Each_reader_points_to_the_other()
    {
        Assert.All([ShopCases.Example, Vallada], text =>
            Assert.Contains("ShopFile.Read", Assert.Throws<InputException>(() => Helpers.Json(text)).Message));
        const string OneMachine = """{"jobs": [{"id": "machines", "duration": 1}]}""";
        Assert.Single(Helpers.Json(OneMachine).Jobs);
        Assert.Contains("InstanceFile.Read", Assert.Throws<InputException>(() => ShopCases.Read(OneMachine)).Message);
    }

    [Fact]
    public void A_vallada_file_is_for_makespan_without_initial_setups()
    {
        var shop = ShopCases.Read(Vallada);
        Assert.Equal((7, 0), (shop.Duration(1, 0), shop.InitialSetupTime(0, 1)));
        Assert.Equal((4, 8), (shop.SetupTime(0, 0, 1), shop.SetupTime(1, 1, 0)));
        var schedule = Scheduler.Solve(shop).Schedule;
        Assert.Equal(("0|1", 5), (schedule.Ids(), schedule.ObjectiveValue));
        var error = Assert.Throws<InputException>(() => ShopCases.Read(Vallada[..18]));
        Assert.Contains("line 4: the file ends", error.Message, StringComparison.Ordinal);
    }

    [DataFact]
    public void No_bound_exceeds_a_published_value()
    {
        var folder = Path.Join(Repository.Data, "parallel");
        var rows = File.ReadLines(Path.Join(folder, "reference.csv")).Skip(1).Select(row => row.Split(',')).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var shop = ShopFile.Read(Path.Join(folder, row[0]));
            var result = Scheduler.Solve(shop, ShopCases.Brief with { Generations = 0 });
            Assert.InRange(result.ObjectiveBound!.Value, 0, decimal.Parse(row[1], CultureInfo.InvariantCulture));
        });
    }

    [Fact]
    public void Machines_that_are_alike_share_their_arrays()
    {
        var builder = new ShopBuilder().AddMachine("L1").AddMachine("L2")
            .AddJob(new Job("A", 0) { Family = "red" }, ("L1", 5), ("L2", 5))
            .WithFamilySetups(["red"], [[1]], machine: "L1")
            .WithFamilySetups(["red"], [[1]], machine: "L2");
        var machines = ShopCases.Read(builder.Build().ToJson()).Data.Machines;
        Assert.Single(machines.Select(machine => (machine.Duration, machine.Setups, machine.ClassOf)).Distinct());
    }
}
