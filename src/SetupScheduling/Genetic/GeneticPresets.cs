using SetupScheduling.Constraints;

namespace SetupScheduling.Genetic;

/// <summary>Builders that are set up as the library's own genetic algorithms, to run as they are or to change. Thread-safe.</summary>
public static class GeneticPresets
{
    private const int MaxJobsForCrossover = 250;
    internal const double HybridProbability = 0.05;

    /// <summary>The default solver's search, set up for the size and kind of an instance. It has no generation limit.</summary>
    public static GeneticAlgorithmBuilder Memetic(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var builder = new GeneticAlgorithmBuilder().WithGenerations(null).WithLocalImprovement(new BlockExchangeDescent());
        if (instance.Jobs.Count <= MaxJobsForCrossover)
        {
            return builder
                .WithPopulationSize(16)
                .WithChildrenPerGeneration(4)
                .WithRestartAfter(400)
                .WithFirstRestartAfter(SeedingInitializer.FirstGuidedGeneration(instance.Data) == 1 ? 30 : 400)
                .AddInitializer(new SeedingInitializer())
                .AddCrossover(new LinearOrderCrossover(), 3)
                .AddCrossover(new EdgeAssemblyCrossover(), 2)
                .AddMutation(new BlockSwapMutation())
                .WithMutationRate(0)
                .WithCloneRate(0.2)
                .WithReplacement(new DiversityReplacement(Math.Min(0.2, 15.0 / (instance.Jobs.Count + 1))));
        }

        // Mending a crossover's child costs too much here, so one individual takes small kicks: an iterated local search.
        builder
            .WithPopulationSize(1)
            .WithChildrenPerGeneration(1)
            .AddInitializer(new AtcsInitializer(attempts: 16))
            .AddMutation(new BlockSwapMutation(maxBlockLength: 5, window: 30));
        return instance.Families.Count > 1 ? builder.AddMutation(new BatchMutation(), 3) : builder;
    }

    /// <summary>
    /// The plain GA of section 3.1 of the paper: a population of n from 60 % random, 20 % setup-biased and 20 % due-date-biased
    /// starts, binary tournaments, 0.8n children by OX (30 %) and RMPX (70 %), swap mutation at 0.3, and 3,000 generations.
    /// </summary>
    public static GeneticAlgorithmBuilder Paper() => new GeneticAlgorithmBuilder()
        .AddInitializer(new RandomInitializer(), 0.6)
        .AddInitializer(new SetupBiasedInitializer(), 0.2)
        .AddInitializer(new DueDateBiasedInitializer(), 0.2)
        .AddRefill(new SetupBiasedInitializer())
        .AddRefill(new DueDateBiasedInitializer())
        .AddCrossover(new OrderCrossover(), 0.3)
        .AddCrossover(new RmpxCrossover(), 0.7)
        .AddMutation(new SwapMutation());

    /// <summary>The paper's hybrid GA: <see cref="Paper"/> with one <see cref="HcxCrossover"/> child in 5 % of the generations.</summary>
    /// <param name="engine">Default: a <see cref="CpSatEngine"/>.</param>
    public static GeneticAlgorithmBuilder PaperHcx(IConstraintRepair? engine = null) => Paper().AddExtraCrossover(new HcxCrossover(engine), HybridProbability);

    /// <summary>The paper's earlier hybrid: <see cref="Paper"/> with one <see cref="PcxCrossover"/> child in 5 % of the generations.</summary>
    /// <param name="engine">Default: a <see cref="CpSatEngine"/>.</param>
    public static GeneticAlgorithmBuilder PaperPcx(IConstraintRepair? engine = null) => Paper().AddExtraCrossover(new PcxCrossover(engine), HybridProbability);
}
