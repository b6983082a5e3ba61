using SetupScheduling.Search;

namespace SetupScheduling.Genetic;

/// <summary>A built pipeline, as something that the front door can run.</summary>
internal sealed class GeneticAlgorithm(Pipeline pipeline) : Algorithm
{
    internal override bool CountsGenerations => true;

    internal override bool MaySeeOnlyOpenJobs(Instance instance) => false;

    internal override StopReason Run(SearchRun run) =>
        new Archipelago(pipeline, run, run.Options.Threads ?? 1, run.Stop).Run();
}
