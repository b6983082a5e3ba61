using SetupScheduling.Exact;
using SetupScheduling.Genetic;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

internal sealed class AutoAlgorithm : Algorithm
{
    /// <summary>Leaves a second in hand, so that a solve without limits ends within 10 s on a slow machine too.</summary>
    internal override TimeSpan DefaultTimeLimit => TimeSpan.FromSeconds(9);

    /// <summary>Offers a first schedule and a first bound, and settles a small instance outright.</summary>
    public static void Open(SearchRun run, bool useSubsets)
    {
        var data = run.Instance.Data;
        run.Offer(FirstSchedule.ByDispatch(data));
        if (useSubsets && data.Count <= 20)
        {
            var programme = new SubsetProgramme(run);
            programme.Probe(width: 32);
            programme.Prove(Math.Min(data.Count <= 16 ? 500_000 : 50_000, run.Options.MemoryLimit / SubsetProgramme.BytesPerLabel));
        }
        else if (!run.Stop.IsSet)
        {
            run.RaiseBound(new CompletionBound(data).Tardiness(new bool[data.Count], 0));
        }
    }

    /// <summary>Runs the memetic preset. With a patience, it ends after that many generations per job without a gain.</summary>
    public static StopReason Evolve(SearchRun run, int threads, int? patience, StopSignal stop)
    {
        if (run.IsSettled)
        {
            return StopReason.Proven;
        }

        var builder = GeneticPresets.Memetic(run.Instance);
        if (patience is { } perJob)
        {
            builder.AddStoppingRule(new StallRule(perJob * (run.Instance.Data.Count + 1L)));
        }

        return new Archipelago(builder.Pipeline, run, threads, stop).Run();
    }

    internal override StopReason Run(SearchRun run)
    {
        Open(run, useSubsets: true);
        var endsByItself = run.Options is { TimeLimit: null, Generations: null, Target: null, GapLimit: null };
        return Evolve(run, run.AllThreads, endsByItself ? 50 : null, run.Stop);
    }
}
