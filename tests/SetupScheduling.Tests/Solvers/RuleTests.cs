using SetupScheduling.Constraints;
using SetupScheduling.Formats;

namespace SetupScheduling.Tests.Solvers;

public class RuleTests
{
    [Theory]
    [InlineData("auto")]
    [InlineData("exact")]
    [InlineData("memetic")]
    [InlineData("dds")]
    public void The_known_cases_get_their_exact_answers(string name) =>
        Assert.All(File.ReadLines(Repository.Case("expected.csv")).Skip(1).Select(line => line.Split(',')), row =>
        {
            string Solve(Objective objective, Func<Schedule, string> show)
            {
                var instance = InstanceFile.Read(Repository.Case(row[0])).WithObjective(objective);
                var algorithm = name == "dds"
                    ? Algorithms.FromEngine(new DiscrepancyEngine())
                    : SchedulerTests.AllAlgorithms[name](instance);
                var result = Scheduler.Solve(instance, new SolveOptions { Algorithm = algorithm, Generations = 300 });
                return result.Status == SolveStatus.Infeasible ? "infeasible"
                    : Reference.Check(instance, result.Schedule.Sequence) is null ? "invalid"
                    : show(result.Schedule);
            }

            Assert.Equal(
                row[1],
                Solve(Objective.Tardiness, schedule => FormattableString.Invariant($"{schedule.WeightedTardiness}")));
            Assert.Equal(
                $"{row[1]},{row[2]}".TrimEnd(','),
                Solve(Objective.TardinessThenSetup, schedule => $"{schedule.WeightedTardiness},{schedule.TotalSetup}"));
        });

    [Theory]
    [InlineData(80, 10)]
    [InlineData(500, 2)]
    public void Tightly_ruled_instances_get_a_valid_schedule(int jobs, int seeds) =>
        Assert.All(Enumerable.Range(0, seeds), seed =>
        {
            var (instance, hidden) = RuledInstances.Create(jobs, seed, HardRules.All & ~HardRules.Frozen);
            Assert.NotNull(Reference.Check(instance, hidden));
            var options = new SolveOptions { Generations = 2000, Target = long.MaxValue, Threads = 1 };
            Assert.NotNull(Reference.Check(instance, Scheduler.Solve(instance, options).Schedule.Sequence));
        });

    [Theory]
    [InlineData(""" "precedences": [["A", "B"], ["B", "C"], ["C", "A"]] """, "",
        "The precedences form a cycle: 'B' before 'C' before 'A' before 'B'.")]
    [InlineData(""" "precedences": [["A", "B"]], "frozen": ["B"] """, "",
        "'B' is frozen ahead of 'A', which must run before it.")]
    [InlineData(""" "frozen": [] """, """, "deadline": 3""",
        "'C' cannot meet its deadline even when it runs first: it would miss it by at least 2.")]
    [InlineData(""" "precedences": [["A", "C"], ["A", "B"]] """, """, "deadline": 9""",
        "These rules cannot all hold:|'A' must run before 'C'.|'C' must end by its deadline.")]
    [InlineData(""" "frozen": ["A"], "setups": {"matrix": [[0, null, null], [null, 0, 0], [0, 0, 0]]} """, "",
        "These rules cannot all hold:|The changeover from 'A' to 'B' is forbidden.|"
        + "The changeover from 'A' to 'C' is forbidden.|The frozen jobs (A) run first.")]
    public void Infeasibility_is_explained(string rules, string ofC, string expected)
    {
        var result = Scheduler.Solve(Helpers.Json($$"""
            {"jobs": [{"id": "A", "duration": 5},
                      {"id": "B", "duration": 5, "deadline": 99},
                      {"id": "C", "duration": 5{{ofC}}}], {{rules}}}
            """));
        Assert.Equal((SolveStatus.Infeasible, expected), (result.Status, string.Join('|', result.Notes)));
    }

    [Fact]
    public void A_conflict_is_found_among_many_jobs()
    {
        var builder = new InstanceBuilder();
        for (var job = 0; job < 200; job++)
        {
            long? loose = job % 3 == 0 ? 1000 + (10 * job) : null;
            builder.AddJob(new Job($"J{job}", 10) { Deadline = job is 50 or 90 or 170 ? 25 : loose });
        }

        var result = Scheduler.Solve(builder.Build());
        var culprits = ((string[])["J50", "J90", "J170"]).Select(id => $"'{id}' must end by its deadline.");
        Assert.Equal(["These rules cannot all hold:", .. culprits], result.Notes);
    }

    [Fact]
    public void A_job_that_is_sooner_second_than_first_is_not_called_hopeless()
    {
        var instance = Helpers.Json("""
            {"jobs": [{"id": "A", "duration": 1}, {"id": "B", "duration": 1, "deadline": 5}],
             "setups": {"initial": [0, 50]}}
            """);
        Assert.Equal(["A", "B"], Scheduler.Solve(instance).Schedule.Ids());
    }

    [Fact]
    public void Without_a_proof_the_closest_schedule_is_described()
    {
        var (instance, _) = RuledInstances.Create(300, 1, HardRules.All);
        var result = Scheduler.Solve(instance, new SolveOptions { TimeLimit = TimeSpan.Zero });
        Assert.Equal(SolveStatus.Unknown, result.Status);
        Assert.Equal(result.Schedule.Violations.Select(violation => violation.Message), result.Notes.Skip(1));
    }
}
