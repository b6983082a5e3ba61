using SetupScheduling.Constraints;
using SetupScheduling.Genetic;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

/// <summary>
/// Constraint engines as solvers of the whole problem. Each starts from the best schedule of those before it.
/// </summary>
internal sealed class EngineAlgorithm(params IEngine[] engines) : Algorithm
{
    /// <summary>The most of the time left that an engine gets if another follows.</summary>
    private const double EarlierShare = 0.75;

    /// <summary>An engine need not know of a machine's state, and would prove the wrong thing if it met one.</summary>
    internal override bool MaySeeOnlyOpenJobs(Instance instance) => !instance.Definition.Machine.IsFresh;

    internal override StopReason Run(SearchRun run)
    {
        if (run.Instance.CustomObjective is { } objective)
        {
            run.Note(Engines.CannotHonour(engines[0], objective));
            SolveForTardiness(run);
            return StopReason.Converged;
        }

        if (!engines[0].IgnoresSequence || run.BestCost < Cost.Worst)
        {
            run.Offer(FirstSchedule.ByDispatch(run.Instance.Data));
        }

        for (var index = 0; index < engines.Length && !run.Stop.IsSet; index++)
        {
            var shareOfTime = run.Stop.Remaining * (index + 1 < engines.Length ? EarlierShare : 1);
            Call(engines[index], run, run.Stop.Within(shareOfTime));
        }

        return StopReason.Converged;
    }

    private static void Call(IEngine engine, SearchRun run, StopSignal stop)
    {
        var start = run.BestCost < Cost.Worst ? run.CopyBest() : Permutation.Identity(run.Instance.Data.Count);
        var request = new RepairRequest(run.Instance, start)
        {
            UpperBound = run.BestCost,
            Budget = new RepairBudget { Time = stop.Remaining },
            Seed = run.Options.Seed,
        };
        var result = engine.Search(request, stop, run).Checked(request, engine);
        if (result.Sequence is { } answer)
        {
            run.Offer([.. answer]);
        }

        if (result.IsProven)
        {
            run.MarkExhausted();
        }
    }

    /// <summary>Of what that proves, only that there is no valid schedule holds under every objective.</summary>
    private void SolveForTardiness(SearchRun run)
    {
        var plain = run.Instance.WithObjective(run.Instance.Objective);
        var options = new SolveOptions { Seed = run.Options.Seed, Threads = run.Options.Threads };
        using var twin = new SearchRun(plain, options, run.Stop.Remaining, run.Stop.Token);
        twin.Offer(run.BestCost < Cost.Worst ? run.CopyBest() : FirstSchedule.ByDispatch(plain.Data));
        Run(twin);
        run.Offer(twin.CopyBest());
        if (twin.IsProvenInfeasible)
        {
            run.MarkExhausted();
        }
    }
}
