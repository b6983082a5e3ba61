using FsCheck;
using FsCheck.Xunit;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Genetic;

public class OperatorTests
{
    private static readonly Dictionary<string, Property> AllLaws = new()
    {
        ["OX"] = Laws.For(new OrderCrossover()),
        ["LOX"] = Laws.For(new LinearOrderCrossover()),
        ["RMPX"] = Laws.For(new RmpxCrossover()),
        ["EAX"] = Laws.For(new EdgeAssemblyCrossover()),
        ["PMX"] = Laws.For(new PartiallyMappedCrossover()),
        ["CX"] = Laws.For(new CycleCrossover()),
        ["PBX"] = Laws.For(new PositionBasedCrossover()),
        ["ERX"] = Laws.For(new EdgeRecombinationCrossover()),
        ["HCX on DDS"] = Laws.For(new HcxCrossover(new DiscrepancyEngine()) { Budget = new() { Work = 500 } }),
        ["adaptive HCX"] = Laws.For(
            new HcxCrossover(new DiscrepancyEngine()) { Budget = new() { Work = 500 }, AdaptsPrecedences = true }),
        ["PCX on DDS"] = Laws.For(new PcxCrossover(new DiscrepancyEngine()) { Budget = new() { Work = 500 } }),
        ["HCX on CP-SAT"] = Laws.For(
            new HcxCrossover(new CpSatEngine { Blocks = 4 }) { Budget = new() { Work = 5000 } }),
        ["PCX on CP-SAT"] = Laws.For(
            new PcxCrossover(new CpSatEngine { Blocks = 4 }) { Budget = new() { Work = 5000 } }),
        ["swap"] = Laws.For(new SwapMutation()),
        ["insertion"] = Laws.For(new InsertionMutation()),
        ["block"] = Laws.For(new BlockSwapMutation()),
        ["windowed block"] = Laws.For(new BlockSwapMutation(2, window: 5)),
        ["batch"] = Laws.For(new BatchMutation()),
        ["stretch"] = Laws.For(new StretchSearch()),
        ["objective search"] = Laws.For(new ObjectiveSearch()),
        ["inversion"] = Laws.For(new InversionMutation()),
        ["scramble"] = Laws.For(new ScrambleMutation()),
        ["descent"] = Laws.For(new BlockExchangeDescent()),
        ["tournament"] = Laws.For(new TournamentSelection()),
        ["roulette"] = Laws.For(new RouletteSelection()),
        ["rank"] = Laws.For(new RankSelection()),
        ["elitist"] = Laws.For(new ElitistReplacement()),
        ["diversity"] = Laws.For(new DiversityReplacement()),
        ["generational"] = Laws.For(new GenerationalReplacement()),
        ["annealed generational"] = Laws.For(new GenerationalReplacement(new AnnealingAcceptance())),
        ["setup path"] = Laws.For(new SetupPathCrossover()),
        ["dispatch start"] = Laws.For(new DispatchInitializer()),
        ["guided start"] = Laws.For(new GuidedInitializer()),
        ["random start"] = Laws.For(new RandomInitializer()),
        ["setup-biased start"] = Laws.For(new SetupBiasedInitializer()),
        ["due-date-biased start"] = Laws.For(new DueDateBiasedInitializer()),
        ["ATCS start"] = Laws.For(new AtcsInitializer(2)),
    };

    public static TheoryData<string> Operators => [.. AllLaws.Keys];

    [Theory]
    [MemberData(nameof(Operators))]
    public void Every_operator_obeys_the_laws(string name) =>
        AllLaws[name].Verify(name.Contains("CP-SAT", StringComparison.Ordinal) ? 10 : 150);

    [Property(Replay = "1,3")]
    public Property Rmpx_keeps_a_segment_and_the_other_parents_order() =>
        Inherits(new RmpxCrossover(), (first, second, child, from, to) =>
            child.AsSpan().IndexOf(first.AsSpan(from..to)) >= 0
            && child.Except(first[from..to]).SequenceEqual(second.Except(first[from..to])));

    [Property(Replay = "1,3")]
    public Property Lox_keeps_a_segment_in_place_and_the_other_parents_order() =>
        Inherits(new LinearOrderCrossover(), (first, second, child, from, to) =>
            child.AsSpan(from..to).SequenceEqual(first.AsSpan(from..to))
                && child.Except(first[from..to]).SequenceEqual(second.Except(first[from..to])));

    [Property(Replay = "1,3")]
    public Property Ox_keeps_a_segment_in_place_and_wraps_the_other_parents_order() =>
        Inherits(new OrderCrossover(), (first, second, child, from, to) =>
            child.AsSpan(from..to).SequenceEqual(first.AsSpan(from..to))
            && child[to..].Concat(child[..from])
                .SequenceEqual(second[to..].Concat(second[..to]).Except(first[from..to])));

    [Property(Replay = "1,3")]
    public Property A_swap_moves_exactly_two_jobs() => Prop.ForAll(Arbitraries.Scenarios(), scenario =>
    {
        int[] child = [.. scenario.Population[0]];
        new SwapMutation().Mutate(child, scenario.CreateContext());
        return child.Zip(scenario.Population[0]).Count(pair => pair.First != pair.Second) == (child.Length < 2 ? 0 : 2);
    });

    [Fact]
    public void The_plain_crossovers_allocate_nothing()
    {
        var context = new GeneticContext(
            InstanceGenerator.Cicirello(60, 1), [Permutation.Identity(60), [.. Permutation.Identity(60).Reverse()]]);
        var child = new int[60];
        ICrossover[] crossovers =
        [
            new OrderCrossover(), new RmpxCrossover(), new LinearOrderCrossover(), new EdgeAssemblyCrossover(),
            new PartiallyMappedCrossover(), new CycleCrossover(), new PositionBasedCrossover(),
            new EdgeRecombinationCrossover(),
        ];
        void Cross(ICrossover one) => one.Cross(context.Population[0], context.Population[1], child, context);
        Assert.All(crossovers, crossover => Assert.Equal(0, Helpers.Allocated(() => Cross(crossover))));
    }

    [Fact]
    public void The_descent_never_harms_a_sequence_and_obeys_order_rules_when_called_directly() =>
        Prop.ForAll(Arbitraries.Scenarios(), scenario =>
        {
            int[] order = [.. scenario.Population[0]];
            var before = Evaluator.Evaluate(scenario.Instance, order);
            new BlockExchangeDescent().Improve(order, scenario.CreateContext());
            Assert.True(!before.IsValid || Evaluator.Evaluate(scenario.Instance, order) <= before);
            Assert.DoesNotContain(
                Evaluator.BuildSchedule(scenario.Instance, order).Violations,
                violation => violation.Rule is RuleKind.Precedence or RuleKind.Frozen);
        }).Verify(500);

    /// <summary>Replays the context's first draw to learn the cut points.</summary>
    private static Property Inherits(ICrossover crossover, Func<int[], int[], int[], int, int, bool> holds) =>
        Prop.ForAll(Arbitraries.Scenarios(), scenario =>
        {
            int[] first =
                [.. scenario.Population[0]], second = [.. scenario.Population[1]], child = new int[first.Length];
            crossover.Cross(first, second, child, scenario.CreateContext());
            var (from, to) = SegmentCopy.DrawCuts(first.Length, scenario.CreateContext().Random);
            return (from < to || first.Length == 0) && holds(first, second, child, from, to);
        });
}
