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

internal sealed class Printer : IGenerationObserver
{
    public void OnGeneration(GenerationStatistics statistics)
    {
        if (statistics.Generation % 100 == 0)
            Console.WriteLine($"{statistics.Generation}: best {statistics.Best.Tardiness}, diversity {statistics.Diversity:F2}, "
                + string.Join(", ", statistics.Operators.Select(entry => $"{entry.Name} {entry.Successes}/{entry.Uses}")));
    }
}
