using SetupScheduling.Constraints;
using SetupScheduling.Genetic;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

/// <summary>
/// Constraint engines as solvers of the whole problem. Each starts from the best schedule of those before it.
/// </summary>
internal sealed class EngineAlgorithm(params IConstraintRepair[] engines) : Algorithm
{
    /// <summary>The most of the time left that an engine gets if another follows.</summary>
    private const double EarlierShare = 0.75;

    /// <summary>An engine need not know of a machine's state, and would prove the wrong thing if it met one.</summary>
    internal override bool MaySeeOnlyOpenJobs(Instance instance) => !instance.Definition.Machine.IsFresh;

    internal override StopReason Run(SearchRun run)
    {
        // An engine that ignores the sequence, as the paper's does, must not be helped by its cost either.
        if (engines[0] is not DiscrepancyEngine { ValueOrder: ValueOrder.EarliestStart } || run.BestCost < Cost.Worst)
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

    private static void Call(IConstraintRepair engine, SearchRun run, StopSignal stop)
    {
        var start = run.BestCost < Cost.Worst ? run.CopyBest() : Permutation.Identity(run.Instance.Data.Count);
        var request = new RepairRequest(run.Instance, start)
        {
            UpperBound = run.BestCost,
            Budget = new RepairBudget { Time = stop.Remaining },
            Seed = run.Options.Seed,
        };
        var result = engine switch
        {
            DiscrepancyEngine search => search.Search(request, stop, sequence => run.Offer(sequence)),
            CpSatEngine solver => solver.Search(request, stop, run.AllThreads, run),
            _ => engine.Repair(request, stop.Token),
        };
        if (result.Checked(request, engine).Sequence is { } answer)
        {
            run.Offer([.. answer]);
        }

        if (result.IsProven)
        {
            run.MarkExhausted();
        }
    }
}
