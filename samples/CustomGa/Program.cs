using Samples;
using SetupScheduling;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

var instance = InstanceGenerator.Ragatz(jobs: 30, seed: 7);

var algorithm = GeneticPresets.Paper()
    .AddCrossover(new OnePointCrossover(), weight: 0.5)
    .AddExtraCrossover(new HcxCrossover(new CpSatEngine()), probability: 0.05)
    .AddStoppingRule(new StallRule(generations: 200))
    .AddObserver(new Printer())
    .Build();
var result = Scheduler.Solve(instance, new SolveOptions { Algorithm = algorithm, Generations = 400, Seed = 42 });
Console.WriteLine($"Custom GA: {result.Schedule.WeightedTardiness}");

var resumed = Scheduler.Solve(instance, new SolveOptions { InitialSequences = result.Population });
Console.WriteLine($"Default solver, from that population: {resumed.Schedule.WeightedTardiness}");

var book = InstanceGenerator.Plant(jobs: 400, seed: 1, rules: true);
var annealing = new GeneticAlgorithmBuilder()
    .WithPopulationSize(1)
    .WithChildrenPerGeneration(1)
    .AddInitializer(new DispatchInitializer())
    .AddMutation(new StretchSearch(new AnnealingAcceptance(firstTemperature: 1, lastTemperature: 0.07)))
    .WithReplacement(new GenerationalReplacement())
    .WithRounds(3 * book.Jobs.Count)
    .WithThreadsPerPopulation(1 + (book.Jobs.Count / 150))
    .WithGenerations(null)
    .Build();
var breeding = new GeneticAlgorithmBuilder()
    .WithPopulationSize(16)
    .WithChildrenPerGeneration(4)
    .AddInitializer(new GuidedInitializer())
    .AddCrossover(new LinearOrderCrossover(), 3)
    .AddCrossover(new EdgeAssemblyCrossover(), 2)
    .AddCrossover(new RmpxCrossover(), 1)
    .AddMutation(new BlockSwapMutation())
    .WithMutationRate(0)
    .WithCloneRate(0.15)
    .WithLocalImprovement(new BlockExchangeDescent())
    .WithReplacement(new DiversityReplacement(0.16))
    .WithRestartAfter(400)
    .AddStoppingRule(new ProofRule())
    .Build();
var limits = new SolveOptions { Generations = 100, Threads = 2 };
bool IsAsDefault(Algorithm composed, Instance problem)
{
    var own = Scheduler.Solve(problem, limits with { Algorithm = composed }).Schedule;
    return own.Sequence.SequenceEqual(Scheduler.Solve(problem, limits).Schedule.Sequence);
}

Console.WriteLine($"Annealing, same as the default: {IsAsDefault(annealing, book)}");
Console.WriteLine($"Breeding, same as the default: {IsAsDefault(breeding, InstanceGenerator.Cicirello(60, seed: 1))}");

internal sealed class Printer : IGenerationObserver
{
    public void OnGeneration(GenerationStatistics statistics)
    {
        if (statistics.Generation % 100 != 0)
            return;

        var successes = statistics.Operators.Select(entry => $"{entry.Name} {entry.Successes}/{entry.Uses}");
        Console.Write($"{statistics.Generation}: best {statistics.Best.Tardiness}, ");
        Console.WriteLine($"diversity {statistics.Diversity:F2}, {string.Join(", ", successes)}");
    }
}
