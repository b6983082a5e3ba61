namespace SetupScheduling.Tests.Evaluation;

public class EvaluatorTests
{
    [Fact]
    public void A_setup_may_run_before_the_release()
    {
        var instance = Helpers.Json("""
            {"jobs": [{"id": "A", "duration": 5, "due": -2, "weight": 3},
                      {"id": "B", "duration": 3, "release": 20, "due": 21},
                      {"id": "C", "duration": 1}],
             "setups": {"initial": [2, 0, 0], "matrix": [[0, 9, 0], [0, 0, 4], [0, 0, 0]]}}
            """);
        var schedule = Evaluator.BuildSchedule(instance, [0, 1, 2]);
        Assert.Equal(
            [(0, 2, 7, 9), (7, 20, 23, 2), (23, 27, 28, 0)],
            schedule.Jobs.Select(job => (job.SetupStart, job.Start, job.End, job.Tardiness)));
        Assert.Equal((29, 15), (schedule.WeightedTardiness, schedule.TotalSetup));
    }

    [Fact]
    public void Evaluation_agrees_with_the_reference() => Prop.ForAll(Arbitraries.Scenarios(6), scenario =>
    {
        foreach (var order in scenario.Population)
        {
            var cost = Evaluator.Evaluate(scenario.Instance, [.. order]);
            Assert.Equal(Reference.Rank(scenario.Instance, order), cost.IsValid ? (cost.Tardiness, cost.Setup) : null);
            Assert.Equal(cost.IsValid, Evaluator.BuildSchedule(scenario.Instance, order).IsValid);
        }
    }).Verify(1000);

    [Fact]
    public void Each_broken_rule_is_listed()
    {
        var instance = Helpers.Json("""
            {"jobs": [{"id": "A", "duration": 5, "deadline": 6}, {"id": "B", "duration": 3}],
             "setups": {"matrix": [[0, 9], [null, 0]]}, "precedences": [["A", "B"]], "frozen": ["A"]}
            """);
        Assert.Equal(
            [
                "'B' must run after 'A'.",
                "'A' is frozen at position 1 but runs at position 2.",
                "'A' may not directly follow 'B'.",
                "'A' misses its deadline by 2.",
            ],
            Evaluator.BuildSchedule(instance, [1, 0]).Violations.Select(violation => violation.Message));
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 1, 3)]
    [InlineData(-1, 1, 2)]
    [InlineData(0, 1)]
    public void Only_permutations_are_evaluated(params int[] sequence) =>
        Assert.Throws<ArgumentException>(() => Evaluator.Evaluate(InstanceGenerator.Ragatz(3, 1), sequence));

    [Fact]
    public void Incremental_moves_agree_with_full_evaluation() => Prop.ForAll(Arbitraries.Scenarios(), scenario =>
    {
        var moves = new MoveEvaluator(scenario.Instance);
        var random = new RandomSource(scenario.Seed);
        moves.Load([.. scenario.Population[0]]);
        for (var step = 0; step < 20; step++)
        {
            var before = moves.Sequence.ToArray();
            var cut = Enumerable.Range(0, 4).Select(_ => random.Next(before.Length + 1)).Order().ToArray();
            int[] exchanged = [.. before[cut[2]..cut[3]], .. before[cut[1]..cut[2]], .. before[cut[0]..cut[1]]];
            int[] after = [.. before[..cut[0]], .. exchanged, .. before[cut[3]..]];
            Assert.Equal(Evaluator.Evaluate(scenario.Instance, after), moves.Evaluate(cut[0]..cut[1], cut[2]..cut[3]));
            Assert.Equal(before, moves.Sequence.ToArray());
            moves.Apply(cut[0]..cut[1], cut[2]..cut[3]);
            Assert.Equal(Evaluator.Evaluate(scenario.Instance, after), moves.Cost);
        }
    }).Verify();

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        var (instance, order) = RuledInstances.Create(60, 1, HardRules.All);
        var moves = new MoveEvaluator(instance);
        Assert.Equal(0, Helpers.Allocated(() => Evaluator.Evaluate(instance, order)));
        Assert.Equal(0, Helpers.Allocated(() => moves.Evaluate(3..5, 9..20)));
    }

    [Fact]
    public void The_completion_bound_never_exceeds_the_optimum() =>
        Prop.ForAll(Arbitraries.Instances(6, HardRules.Releases | HardRules.Deadlines), instance =>
        {
            var bound = new CompletionBound(instance.Data);
            var done = new bool[instance.Jobs.Count];
            return Reference.Optimum(instance) is not { } optimum
                || (bound.DeadlinesFit(done, 0) && bound.Tardiness(done, 0) <= optimum.Tardiness);
        }).Verify(1000);
}
