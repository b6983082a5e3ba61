using SetupScheduling.Exact;
using SetupScheduling.Genetic;
using SetupScheduling.Paths;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

internal sealed class AutoAlgorithm : Algorithm
{
    /// <summary>Of the time limit.</summary>
    private const double SetupBoundShare = 0.1;

    /// <summary>
    /// Leaves a second in hand, so that a solve without limits ends within 10 s on a slow machine too.
    /// </summary>
    internal override TimeSpan DefaultTimeLimit => TimeSpan.FromSeconds(9);

    internal override bool CountsGenerations => true;

    /// <summary>Offers a first schedule and a first bound, and settles a small instance outright.</summary>
    public static void Open(SearchRun run, bool useSubsets)
    {
        var data = run.Instance.Data;
        run.Offer(FirstSchedule.ByDispatch(data));
        if (useSubsets && data.Count <= 20)
        {
            var programme = new SubsetProgramme(run);
            programme.Probe(width: 32);
            programme.Prove(
                Math.Min(data.Count <= 16 ? 500_000 : 50_000, run.Options.MemoryLimit / SubsetProgramme.BytesPerLabel));
        }
        else if (!run.Stop.IsSet)
        {
            run.RaiseBound(new CompletionBound(data).Tardiness(new bool[data.Count], 0));
        }

        if (run.Instance.Objective == Objective.TardinessThenSetup && run.LowerBound == 0 && !run.Stop.IsSet)
        {
            run.RaiseSetupBound(SetupBound.Of(data, run.Stop.Within(run.Stop.Remaining * SetupBoundShare)));
        }
    }

    /// <summary>
    /// Runs the default search. With a patience, it ends after that many generations for each job without a gain.
    /// </summary>
    public static StopReason Evolve(
        SearchRun run, int threads, Patience? patience, StopSignal stop, bool proves = false)
    {
        if (run.IsSettled)
        {
            return StopReason.Proven;
        }

        var builder = GeneticPresets.Memetic(run.Instance);
        var anneals = GeneticPresets.Anneals(run.Instance);
        if (patience is var (bred, annealed))
        {
            builder.AddStoppingRule(new StallRule((anneals ? annealed : bred) * (run.Instance.Data.Count + 1L)));
        }

        // Beside other threads a proof depends on timing, and a generation limit promises a result that does not.
        if (!anneals && proves && (threads == 1 || run.Options.Generations is null))
        {
            builder.AddStoppingRule(new ProofRule(run));
        }

        // A caller's sequence may be poor, and a single schedule has no other start to fall back on.
        if (anneals && run.Options.InitialSequences.Count > 0)
        {
            run.Starts.Add(FirstSchedule.ByBatches(run.Instance, new RandomSource(run.Options.Seed), stop));
        }

        return new Archipelago(builder.Pipeline, run, threads, stop).Run();
    }

    internal override StopReason Run(SearchRun run)
    {
        Open(run, useSubsets: true);
        var endsByItself = run.Options is { EndWhenStalled: true }
            or { TimeLimit: null, Generations: null, Target: null, GapLimit: null };
        return Evolve(run, run.AllThreads, endsByItself ? Patience.Full : null, run.Stop, proves: true);
    }
}

/// <summary>
/// The generations for each job that may pass without a gain. Annealing needs a whole round, which is 3.
/// </summary>
internal readonly record struct Patience(int WhenBreeding, int WhenAnnealing)
{
    public static Patience Full => new(WhenBreeding: 50, WhenAnnealing: 6);

    public static Patience Short => new(WhenBreeding: 15, WhenAnnealing: 3);
}
