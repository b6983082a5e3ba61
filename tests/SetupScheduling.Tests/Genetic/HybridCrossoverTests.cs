using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Genetic;

public class HybridCrossoverTests
{
    private static readonly GeneticContext Small =
        new(InstanceGenerator.Ragatz(4, 1), [[0, 1, 2, 3], [1, 0, 3, 2], [1, 2, 0, 3]]);

    [Fact]
    public void The_matrix_counts_who_runs_before_whom() =>
        Assert.Equal(
            [[0, 1, 2, 3], [2, 0, 3, 3], [1, 0, 0, 2], [0, 0, 1, 0]],
            Enumerable.Range(0, 4).Select(job => PopulationPrecedences.MatrixRow(Small.Population, job)));

    [Fact]
    public void Row_sums_are_the_sums_of_the_rows() => Prop.ForAll(Arbitraries.Scenarios(), scenario =>
    {
        var population = scenario.CreateContext().Population;
        long SumOfRow(int job) => PopulationPrecedences.MatrixRow(population, job).Sum();
        var sums = Enumerable.Range(0, scenario.Instance.Jobs.Count).Select(SumOfRow);
        return PopulationPrecedences.RowSums(population).SequenceEqual(sums);
    }).Verify();

    [Fact]
    public void The_roulette_draws_distinct_jobs_in_proportion()
    {
        var random = new RandomSource(1);
        var draws = Enumerable.Range(0, 4000).Select(_ => PopulationPrecedences.Draw([1, 0, 3], 3, random)).ToList();
        Assert.All(draws, drawn => Assert.Equal([0, 2], drawn.Order()));
        Assert.InRange(draws.Count(drawn => drawn[0] == 2), 2880, 3120);
    }

    [Fact]
    public void The_strongest_precedences_skip_drawn_jobs_and_break_ties_at_random()
    {
        var random = new RandomSource(1);
        var picks = Enumerable.Range(0, 50)
            .Select(_ => string.Concat(PopulationPrecedences.Strongest([0, 9, 5, 3, 3, 1], [0, 1], 2, random)));
        Assert.Equal(["23", "24"], picks.Distinct().Order());
    }

    [Fact]
    public void Hcx_asks_for_the_papers_numbers_of_precedences()
    {
        var spy = new Spy(new DiscrepancyEngine());
        var random = new RandomSource(1);
        var population = Enumerable.Range(0, 40).Select(_ => Permutation.Identity(40)).ToList();
        population.ForEach(sequence => random.Shuffle(sequence.AsSpan()));
        new HcxCrossover(spy) { Budget = new() { Work = 10 } }.Cross(
            [], [], new int[40], new GeneticContext(InstanceGenerator.Ragatz(40, 1), population));
        Assert.Equal(
            Enumerable.Repeat(8, 6),
            spy.Request!.Precedences.CountBy(pair => pair.Before).Select(group => group.Value));
    }

    [Fact]
    public void Adapting_hcx_asks_for_fewer_precedences_after_each_failure()
    {
        var spy = new Spy(new DiscrepancyEngine());
        var hcx = new HcxCrossover(spy) { JobShare = 0.25, AdaptsPrecedences = true, Budget = new() { Work = 0 } };
        var context = new GeneticContext(InstanceGenerator.Ragatz(40, 1), [Permutation.Identity(40)]);
        var jobs = Enumerable.Range(0, 4).Select(_ =>
        {
            hcx.Cross([], [], new int[40], context);
            return spy.Request!.Precedences.DistinctBy(pair => pair.Before).Count();
        });
        Assert.Equal([10, 9, 8, 7], jobs);
    }

    [Fact]
    public void Hcx_is_acyclic_and_its_child_obeys_or_stands() => Prop.ForAll(Arbitraries.Scenarios(), scenario =>
    {
        var spy = new Spy(new DiscrepancyEngine());
        var child = new int[scenario.Instance.Jobs.Count];
        new HcxCrossover(spy) { JobShare = 0.3, PrecedenceShare = 0.3, Budget = new() { Work = 2000 } }.Cross(
            [], [], child, scenario.CreateContext());
        var request = spy.Request!;
        Assert.Empty(
            request.Precedences.Select(pair => pair.Before).Intersect(request.Precedences.Select(pair => pair.After)));
        Assert.Contains(request.Sequence, scenario.Population);
        Assert.True(child.SequenceEqual(request.Sequence) || (
            Evaluator.Evaluate(scenario.Instance, child) < Evaluator.Evaluate(scenario.Instance, [.. request.Sequence])
            && request.Precedences.All(pair => Array.IndexOf(child, pair.Before) < Array.IndexOf(child, pair.After))));
    }).Verify();

    [Fact]
    public void Pcx_keeps_the_pairs_that_both_parents_share()
    {
        var spy = new Spy(new DiscrepancyEngine());
        new PcxCrossover(spy).Cross(
            [0, 1, 2, 3, 4, 5], [4, 5, 3, 2, 0, 1], new int[6], new GeneticContext(InstanceGenerator.Ragatz(6, 1), []));
        Assert.Equal(
            [new Precedence(0, 1), new Precedence(4, 5)], spy.Request!.DirectPrecedences.OrderBy(pair => pair.Before));
    }

    private sealed class Spy(IConstraintRepair engine) : IConstraintRepair
    {
        public RepairRequest? Request { get; private set; }

        public RepairResult Repair(RepairRequest request, CancellationToken cancellationToken) =>
            engine.Repair(Request = request, cancellationToken);
    }
}
