using BenchmarkDotNet.Attributes;
using SetupScheduling.Genetic;

namespace SetupScheduling.Benchmarks.Micro;

[MemoryDiagnoser]
public class GenerationBenchmarks
{
    private readonly Island _paper = Start(InstanceGenerator.Ragatz(45, 1), _ => GeneticPresets.Paper());
    private readonly Island _memetic =
        Start(InstanceGenerator.Cicirello(60, 1), instance => GeneticPresets.Memetic(instance).WithRestartAfter(null));

    [Benchmark]
    public void PaperOn45Jobs() => _paper.Evolve();

    [Benchmark]
    public void MemeticOn60Jobs() => _memetic.Evolve();

    private static Island Start(Instance instance, Func<Instance, GeneticAlgorithmBuilder> preset)
    {
        var island = new Island(preset(instance).Pipeline, new GeneticContext(instance, []), _ => { });
        island.Populate([]);
        return island;
    }
}
