using BenchmarkDotNet.Attributes;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Benchmarks.Micro;

[MemoryDiagnoser]
public class CrossoverBenchmarks
{
    private readonly GeneticContext _context;
    private readonly int[] _child = new int[45];
    private ICrossover _crossover = null!;

    public CrossoverBenchmarks()
    {
        var instance = InstanceGenerator.Ragatz(45, 1);
        var options = new SolveOptions { Algorithm = GeneticPresets.Paper().Build(), Generations = 20 };
        _context = new GeneticContext(instance, Scheduler.Solve(instance, options).Population);
    }

    [Params("OX", "RMPX", "LOX", "EAX", "PCX", "HCX")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var engine = new DiscrepancyEngine();
        var budget = new RepairBudget { Work = 1000 };
        ICrossover[] all =
        [
            new OrderCrossover(),
            new RmpxCrossover(),
            new LinearOrderCrossover(),
            new EdgeAssemblyCrossover(),
            new PcxCrossover(engine) { Budget = budget },
            new HcxCrossover(engine) { Budget = budget },
        ];
        _crossover = all.Single(crossover => crossover.Name == Name);
    }

    [Benchmark]
    public void Cross() => _crossover.Cross(_context.Population[0], _context.Population[20], _child, _context);
}
