using SetupScheduling.Benchmarks.Shapes;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Solvers;

/// <summary>The default solver on kinds of instance that are unlike an order book.</summary>
public class ShapeTests
{
    private static SolveResult Solve(Instance instance, long generations) =>
        Scheduler.Solve(instance, new SolveOptions { Generations = generations, Threads = 1 });

    [Theory]
    [InlineData("short-lots", 132, 2)]
    [InlineData("three-chains", 130, 12)]
    [InlineData("backlog-of-three", 130, 2)]
    public void Few_chains_are_merged_to_their_optimum(string name, int jobs, int families)
    {
        var shape = ShapeSet.All.Single(shape => shape.Name == name) with { Jobs = jobs, Families = families };
        shape = shape with { Chains = Math.Min(2, shape.Chains) };
        var instance = shape.Create(seed: 5);
        Assert.Equal(ChainOptimum.Of(shape, instance), Solve(instance, 400).Schedule.WeightedTardiness);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_valid_order_is_found_where_most_changeovers_are_forbidden(bool hasChains) =>
        Assert.All([1, 2, 3], seed =>
        {
            var instance = Sparse(jobs: 400, seed, hasChains);
            Assert.NotNull(Reference.Check(instance, Solve(instance, 0).Schedule.Sequence));
        });

    [Fact]
    public void A_matrix_by_job_that_only_spells_out_families_is_searched_by_those()
    {
        var data = new Shape("", Jobs: 60, Families: 7) { HidesFamilies = true }.Create(seed: 1).Data;
        var condensed = data.Condensed;
        Assert.Equal((60, 7), (data.Setups.Boundary, condensed.Setups.Boundary));
        var pairs = from one in Enumerable.Range(0, 60) from other in Enumerable.Range(0, 60) select (one, other);
        Assert.All(pairs.Where(pair => pair.one != pair.other), pair => Assert.Equal(
            data.Setups[pair.one, pair.other],
            condensed.Setups[condensed.ClassOf[pair.one], condensed.ClassOf[pair.other]]));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(600)]
    public void A_crossover_added_to_the_default_meets_different_parents(int jobs)
    {
        var book = InstanceGenerator.Plant(jobs, 1);
        var crossover = new Witness();
        var algorithm = GeneticPresets.Memetic(book).WithPopulationSize(5).AddCrossover(crossover, 100).Build();
        var result = Scheduler.Solve(book, new SolveOptions { Algorithm = algorithm, Generations = 2, Threads = 1 });
        Assert.True(crossover.HasSeenDifferentParents);
        Assert.Equal(5, result.Population.Count);
        var unchanged = GeneticPresets.Memetic(book).AddCrossover(crossover).Pipeline;
        Assert.Equal((16, 4), (unchanged.PopulationSize, unchanged.Crossovers.Length));
    }

    /// <summary>The jobs of a random walk through few allowed changeovers, held near it by chains or windows.</summary>
    private static Instance Sparse(int jobs, int seed, bool hasChains)
    {
        const int Families = 30;
        const int Window = 300;
        var random = new RandomSource(seed);
        int[] all = [.. Enumerable.Range(0, Families)];
        long? Setup(int from, int to) =>
            from == to ? 0 : to == (from + 1) % Families || random.Next(6) == 0 ? random.Next(5, 60) : null;
        var setups = Array.ConvertAll(all, from => Array.ConvertAll(all, to => Setup(from, to)));
        var builder = new InstanceBuilder().WithFamilySetups([.. all.Select(family => $"F{family}")], setups);
        var lastOfChain = new string?[5];
        long time = 0;
        for (int index = 0, family = 0; index < jobs; index++)
        {
            var allowed = Array.FindAll(all, to => setups[family][to] is not null);
            var next = random.Next(2) == 0 ? family : allowed[random.Next(allowed.Length)];
            var job = new Job($"J{index}", random.Next(10, 100)) { Family = $"F{next}" };
            time += setups[family][next]!.Value + job.Duration;
            family = next;
            var release = Math.Max(0, time - job.Duration - random.Next(Window));
            builder.AddJob(hasChains
                ? job with { Due = time + random.Next(-2000, 2000) }
                : job with { Due = time, Release = release, Deadline = time + random.Next(Window) });
            var chain = random.Next(lastOfChain.Length);
            if (hasChains && lastOfChain[chain] is { } previous)
            {
                builder.AddPrecedence(previous, job.Id);
            }

            lastOfChain[chain] = job.Id;
        }

        return builder.Build();
    }

    private sealed class Witness : ICrossover
    {
        public bool HasSeenDifferentParents { get; private set; }

        public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
        {
            HasSeenDifferentParents |= !first.SequenceEqual(second);
            first.CopyTo(child);
        }
    }
}
