using Microsoft.Extensions.Logging;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Solvers;

public class SchedulerTests
{
    private static readonly Instance Sixty = InstanceGenerator.Cicirello(60, 1);

    internal static Dictionary<string, Func<Instance, Algorithm>> AllAlgorithms { get; } = new()
    {
        ["auto"] = _ => Algorithms.Auto,
        ["exact"] = _ => Algorithms.Exact,
        ["cbs"] = _ => Algorithms.Cbs,
        ["cp-sat"] = _ => Algorithms.CpSat,
        ["memetic"] = instance => GeneticPresets.Memetic(instance).Build(),
        ["ga"] = _ => GeneticPresets.Paper().Build(),
        ["ga-hcx"] = _ => GeneticPresets.PaperHcx().Build(),
        ["ga-pcx"] = _ => GeneticPresets.PaperPcx(new DiscrepancyEngine()).Build(),
    };

    public static TheoryData<string> Names => [.. AllAlgorithms.Keys];

    [Theory]
    [MemberData(nameof(Helpers.EachRule), MemberType = typeof(Helpers))]
    public void Auto_and_its_memetic_search_agree_with_exhaustive_search(HardRules rules) =>
        Prop.ForAll(Arbitraries.Instances(8, rules), instance =>
        {
            var auto = Scheduler.Solve(instance);
            Assert.True(Reference.AssertHonest(instance, auto) && auto.StopReason == StopReason.Proven);
            var memetic = Scheduler.Solve(
                instance, new SolveOptions { Algorithm = GeneticPresets.Memetic(instance).Build(), Generations = 100 });
            Assert.Equal(
                Reference.Rank(instance, auto.Schedule.Sequence), Reference.Rank(instance, memetic.Schedule.Sequence));
        }).Verify(80);

    [Theory]
    [MemberData(nameof(Names))]
    public void No_algorithm_ignores_a_rule_or_claims_too_much(string name) =>
        Prop.ForAll(Arbitraries.Instances(6), instance =>
        {
            var result = Scheduler.Solve(
                instance,
                new SolveOptions { Algorithm = AllAlgorithms[name](instance), Generations = 30, Threads = 1 });
            Reference.AssertHonest(instance, result);
            Assert.NotEqual(SolveStatus.Unknown, result.Status);
        }).Verify(80);

    [Theory]
    [MemberData(nameof(Names))]
    public void Zero_one_and_two_jobs_work(string name) => Assert.All([0, 1, 2], jobs =>
    {
        var instance = InstanceGenerator.Ragatz(jobs, 1);
        var options = new SolveOptions { Algorithm = AllAlgorithms[name](instance), Generations = 50 };
        Assert.True(Reference.AssertHonest(instance, Scheduler.Solve(instance, options)));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public async Task No_time_or_an_early_cancellation_still_gives_a_schedule(string name)
    {
        var options = new SolveOptions { Algorithm = AllAlgorithms[name](Sixty) };
        var cancelled = await Scheduler.SolveAsync(Sixty, options, new CancellationToken(canceled: true));
        var timedOut = Scheduler.Solve(Sixty, options with { TimeLimit = TimeSpan.Zero });
        Assert.Equal((StopReason.Cancelled, StopReason.TimeLimit), (cancelled.StopReason, timedOut.StopReason));
        Assert.All([cancelled, timedOut], result => Assert.NotNull(Reference.Check(Sixty, result.Schedule.Sequence)));
    }

    [Fact]
    public void Even_with_no_time_the_default_beats_earliest_due_date() => Assert.True(
        Scheduler.Solve(Sixty, new SolveOptions { TimeLimit = TimeSpan.Zero }).Schedule.WeightedTardiness
        < Evaluator.BuildSchedule(Sixty, [.. Enumerable.Range(0, 60).OrderBy(job => Sixty.Jobs[job].Due)])
            .WeightedTardiness);

    [Theory]
    [InlineData(40, 0, 1200)]
    [InlineData(400, 8, 150)]
    public void A_seed_gives_the_same_population_at_every_width(int jobs, int families, int generations)
    {
        var instance = families > 0
            ? InstanceGenerator.Families(jobs, families, 1)
            : InstanceGenerator.Cicirello(jobs, 1);
        IReadOnlyList<IReadOnlyList<int>> Run(int bits, long seed) => Scheduler.Solve(
            instance,
            new SolveOptions
            {
                Algorithm = new GeneticAlgorithm(GeneticPresets.Memetic(instance).Pipeline with { VectorBits = bits }),
                Generations = generations,
                Threads = 2,
                Seed = seed,
            }).Population;
        var expected = Run(512, 5);
        Assert.Equal(expected, Run(256, 5));
        Assert.Equal(expected, Run(128, 5));
        Assert.NotEqual(expected, Run(512, 6));
    }

    [Fact]
    public async Task Concurrent_solves_repeat_even_when_threads_race_to_a_target()
    {
        var options = new SolveOptions { Generations = 60, Threads = 3 };
        var withinReach = Scheduler.Solve(Sixty, options).Schedule.WeightedTardiness * 21 / 20;
        foreach (var variant in (SolveOptions[])[options, options with { Target = withinReach }])
        {
            var alone = Scheduler.Solve(Sixty, variant);
            var together = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Scheduler.SolveAsync(Sixty, variant)));
            Assert.All(together, result => Assert.Equal(alone.Schedule.Sequence, result.Schedule.Sequence));
            Assert.Equal(variant.Target is null ? StopReason.GenerationLimit : StopReason.Target, alone.StopReason);
        }
    }

    [Fact]
    public void Without_options_it_ends_by_itself_and_reports_as_it_goes()
    {
        var reports = new List<SolveProgress>();
        var logger = new Recorder();
        var result = Scheduler.Solve(
            InstanceGenerator.Ragatz(25, 1),
            new SolveOptions { Progress = new Listener(reports.Add), Logger = logger });
        Assert.Equal(StopReason.Converged, result.StopReason);
        Assert.Equal(result.History, reports);
        Assert.Equal(reports.Select(report => report.Best).OrderDescending(), reports.Select(report => report.Best));
        Assert.Equal(result.Schedule.WeightedTardiness, reports[^1].Best.Tardiness);
        Assert.Equal([LogLevel.Information, .. reports.Select(_ => LogLevel.Debug), LogLevel.Information], logger);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_result_is_never_worse_than_an_initial_sequence(string name)
    {
        var good = Scheduler.Solve(Sixty, new SolveOptions { Generations = 20 }).Schedule;
        var options = new SolveOptions
        {
            Algorithm = AllAlgorithms[name](Sixty),
            TimeLimit = TimeSpan.FromMilliseconds(5),
            InitialSequences = [good.Sequence],
        };
        var result = Scheduler.Solve(Sixty, options);
        Assert.InRange(result.Schedule.WeightedTardiness, 0, good.WeightedTardiness);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_default_proves_a_schedule_with_few_late_jobs(long seed)
    {
        var instance = InstanceGenerator.Ragatz(24, seed, tardinessFactor: 0.25);
        var result = Scheduler.Solve(instance, new SolveOptions { Generations = 3000, Threads = 1 });
        var lagrangian = new SetupScheduling.Solvers.ExactAlgorithm { UsesAllProofs = false };
        var other = Scheduler.Solve(instance, new SolveOptions { Algorithm = lagrangian, Generations = 3000 });
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.LowerBound, Math.Max(1, other.LowerBound), other.Schedule.WeightedTardiness);
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        Assert.Throws<ArgumentException>(
            () => Scheduler.Solve(Sixty, new SolveOptions { InitialSequences = [[0, 0]] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Threads = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { GapLimit = double.NaN });
        var endless = new SolveOptions { TimeLimit = TimeSpan.MaxValue, Target = long.MaxValue };
        Assert.Equal(StopReason.Target, Scheduler.Solve(Sixty, endless).StopReason);
    }

    private sealed class Recorder : List<LogLevel>, ILogger
    {
        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) => Add(logLevel);
    }
}
