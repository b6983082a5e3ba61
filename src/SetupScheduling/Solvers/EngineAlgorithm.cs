using SetupScheduling.Constraints;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

/// <summary>A constraint engine as a solver of the whole problem.</summary>
internal sealed class EngineAlgorithm(IConstraintRepair engine) : Algorithm
{
    internal override StopReason Run(SearchRun run)
    {
        // An engine that ignores the sequence, as the paper's does, must not be helped by its cost either.
        if (engine is not DiscrepancyEngine { ValueOrder: ValueOrder.EarliestStart } || run.BestCost < Cost.Worst)
        {
            run.Offer(FirstSchedule.ByDispatch(run.Instance.Data));
        }

        var request = new RepairRequest(run.Instance, run.BestCost < Cost.Worst ? run.CopyBest() : Permutation.Identity(run.Instance.Data.Count))
        {
            UpperBound = run.BestCost,
            Budget = new RepairBudget { Time = run.Stop.Remaining },
            Seed = run.Options.Seed,
        };
        var result = run.Stop.IsSet ? RepairResult.RanOut : engine switch
        {
            DiscrepancyEngine search => search.Search(request, run.Stop, sequence => run.Offer(sequence)),
            CpSatEngine solver => solver.Search(request, run.Stop, run.AllThreads, run),
            _ => engine.Repair(request, run.Stop.Token),
        };
        if (result.Sequence is { } answer)
        {
            run.Offer(Permutation.Copy(answer, run.Instance.Data.Count, nameof(engine)));
        }

        if (result.IsProven)
        {
            run.MarkExhausted();
        }

        return StopReason.Converged;
    }
}
