using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>One solve in which every job is free. Only this can prove anything, and its claims are checked.</summary>
internal static class WholeSolve
{
    /// <summary>The positional model proves far more, but is too large beyond this.</summary>
    private const int MaxJobsByPosition = 20;

    /// <summary>A listener gets each solution, and CP-SAT's bound where that holds for the whole problem.</summary>
    public static RepairResult Run(
        RepairRequest request,
        ScaledProblem problem,
        OrderConstraints constraints,
        CpSatLimits limits,
        SearchRun? listener)
    {
        var guide = constraints.Guide;
        var random = new RandomSource(request.Seed);
        var partition = BlockPartition.Cut(request.Instance, guide, constraints, blocks: null, random);
        OrderModel? model = problem.Count <= MaxJobsByPosition && problem.HasSmallNumbers
            ? new PositionModel(problem, new Window(guide, 0, guide.Length), constraints, request.UpperBound)
            : BlockModel.Build(problem, partition, constraints, request.UpperBound, limits.Stop);
        if (model is null)
        {
            return RepairResult.RanOut;
        }

        var canProve = partition.IsComplete && problem.IsTrusted;
        void ReportBound(double bound)
        {
            // The model holds only the schedules that beat the upper bound, so it says nothing beyond that.
            if (canProve && listener?.BestCost is { IsValid: true } best && bound <= problem.ObjectiveOf(best))
            {
                listener.RaiseBound(problem.TardinessOf(bound));
            }
        }

        var news = listener is null ? null : new CpSatNews(sequence => listener.Offer(sequence), ReportBound);
        var outcome = CpSatRunner.Solve(model, problem, limits with { Presolves = model is BlockModel }, news);
        ReportBound(outcome.Bound);
        return Judge(request, problem, guide, outcome with { IsComplete = outcome.IsComplete && canProve });
    }

    /// <summary>A claim has to match our own arithmetic.</summary>
    private static RepairResult Judge(RepairRequest request, ScaledProblem problem, int[] guide, CpSatOutcome outcome)
    {
        if (outcome.Sequence is not { } sequence || !request.IsAnsweredBy(sequence))
        {
            // Even a feasible hint can end as unknown (OR-Tools #3750).
            return request.IsAnsweredBy(guide) ? RepairResult.Improved(guide)
                : outcome is { Sequence: null, IsComplete: true } ? RepairResult.NoneBetter
                : RepairResult.RanOut;
        }

        var objective = problem.ObjectiveOf(Evaluator.EvaluateTrusted(request.Instance, sequence));
        return RepairResult.Improved(sequence, outcome.IsComplete && Math.Round(outcome.Bound) >= objective);
    }
}
