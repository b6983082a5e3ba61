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
    .AddMutation(new StretchSearch(new AnnealingAcceptance()))
    .WithReplacement(new GenerationalReplacement())
    .WithRounds(3 * book.Jobs.Count)
    .WithThreadsPerPopulation(1 + (book.Jobs.Count / 150))
    .WithGenerations(null)
    .Build();
var limits = new SolveOptions { Generations = 100, Threads = 2 };
var composed = Scheduler.Solve(book, limits with { Algorithm = annealing }).Schedule;
var byDefault = Scheduler.Solve(book, limits).Schedule;
Console.WriteLine($"Annealing, same as the default: {composed.Sequence.SequenceEqual(byDefault.Sequence)}");

internal sealed class Printer : IGenerationObserver
{
    public void OnGeneration(GenerationStatistics statistics)
    {
        if (statistics.Generation % 100 == 0)
            Console.WriteLine($"{statistics.Generation}: best {statistics.Best.Tardiness}, diversity {statistics.Diversity:F2}, "
                + string.Join(", ", statistics.Operators.Select(entry => $"{entry.Name} {entry.Successes}/{entry.Uses}")));
    }
}
