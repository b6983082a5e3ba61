using SetupScheduling.Constraints;
using SetupScheduling.Construction;
using SetupScheduling.LocalSearch;
using SetupScheduling.Search;
using SetupScheduling.Vectors;

namespace SetupScheduling.Solvers;

/// <summary>Gives every algorithm something valid to start from when deadlines or forbidden changeovers make that hard.</summary>
internal static class FirstSchedule
{
    private const int RepairAttempts = 30;

    /// <summary>Nodes times jobs, which is about half a second.</summary>
    private const long EngineWork = 100_000_000;

    /// <summary>Earliest due date, as far as precedences and frozen jobs allow.</summary>
    public static int[] ByDispatch(ProblemData data)
    {
        var sequence = new int[data.Count];
        Dispatch.EarliestDueDate(data, sequence);
        new OrderRepair(data).Apply(sequence);
        return sequence;
    }

    /// <summary>Mends the earliest-deadline order by local search. If that fails, the constraint engine finds a valid order or may prove that there is none.</summary>
    public static void MakeValid(SearchRun run)
    {
        var data = run.Instance.Data;
        var stop = run.Stop.Within(run.Stop.Remaining / 2);
        var random = new RandomSource(run.Options.Seed);
        var (descent, orderRepair) = (new Descent(run.Instance, stop, random, Lanes.WidestBits), new OrderRepair(data));
        var sequence = new int[data.Count];
        for (var attempt = 0; attempt < RepairAttempts && !run.BestCost.IsValid && (attempt == 0 || !stop.IsSet); attempt++)
        {
            Dispatch.EarliestDeadline(data, sequence);
            orderRepair.Apply(sequence);
            descent.TryRepair(sequence, origin: default);
            run.Offer(sequence);
        }

        if (!run.BestCost.IsValid)
        {
            var result = FindValid(new RelaxedRules(run.Instance).Keeping(null), run.CopyBest(), EngineWork, stop);
            if (result.Sequence is { } valid)
            {
                run.Offer([.. valid]);
            }
            else if (result.IsProven)
            {
                run.MarkExhausted();
            }
        }

        run.Starts.Add(run.CopyBest());
    }

    /// <summary>On an instance without due dates, the engine stops at the first valid order.</summary>
    public static RepairResult FindValid(Instance withoutDueDates, int[] guide, long work, StopSignal stop) => new DiscrepancyEngine { Blocks = null }.Search(
        new RepairRequest(withoutDueDates, guide) { UpperBound = Cost.Worst, Budget = new RepairBudget { Work = work / (guide.Length + 40) } },
        stop,
        onImproved: null);
}
