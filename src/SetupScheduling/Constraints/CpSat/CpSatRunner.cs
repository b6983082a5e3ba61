using System.Runtime.CompilerServices;
using Google.OrTools.Sat;
using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>Runs CP-SAT on a model and distrusts what comes back. Issue numbers are those of OR-Tools.</summary>
internal static class CpSatRunner
{
    /// <summary>Not inlined, so that a missing OR-Tools fails inside the caller's try block.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static RepairResult Solve(RepairRequest request, OrderConstraints constraints, BlockPartition partition, StopSignal stop, int workers, SearchRun? listener)
    {
        var model = new CircuitModel(request.Instance, partition.Blocks);
        if (!model.TryBuild(constraints, request.UpperBound, stop))
        {
            return RepairResult.RanOut;
        }

        using var solver = new CpSolver { StringParameters = Parameters(request, stop, workers, partition.IsComplete) };
        using var callback = listener is null ? null : new Listener(model, listener);
        var status = SolveUntilStopped(solver, model.Model, callback, stop.Token);
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new EngineUnavailableException($"CP-SAT refuses this instance; use a coarser time unit, or the managed engine. It says: {model.Model.Validate()}");
        }

        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            // Even a feasible hint can end as unknown (#3750).
            var guide = request.IsAnsweredBy(constraints.Guide) ? constraints.Guide : null;
            return RepairResult.From(guide, guide is null && status == CpSolverStatus.Infeasible && partition.IsComplete);
        }

        // OPTIMAL has been seen after a stop (#4430), so the claim has to match the bound and our own arithmetic.
        var sequence = model.ReadSequence(solver.BooleanValue);
        var objective = model.ObjectiveOf(Evaluator.EvaluateTrusted(request.Instance, sequence));
        var isProven = partition.IsComplete && status == CpSolverStatus.Optimal && !stop.IsSet && Math.Round(solver.BestObjectiveBound) >= objective;
        return request.IsAnsweredBy(sequence) ? RepairResult.Improved(sequence, isProven) : RepairResult.RanOut;
    }

    /// <summary>A malformed string aborts the process, so it must not depend on the culture.</summary>
    internal static string Parameters(RepairRequest request, StopSignal stop, int workers, bool isComplete)
    {
        List<FormattableString> parameters =
        [
            $"catch_sigint_signal:false",
            $"num_workers:{workers}",
            $"random_seed:{request.Seed & int.MaxValue}",
        ];
        if (!isComplete)
        {
            // On a few blocks, plain search is done before presolve and the LP have paid for themselves.
            parameters.Add($"cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 linearization_level:0");
        }

        if (request.Budget.Work is { } work)
        {
            parameters.Add($"max_deterministic_time:{work / 1e6:F6}");
        }

        if (stop.Remaining is { } remaining)
        {
            parameters.Add($"max_time_in_seconds:{remaining.TotalSeconds:F6}");
        }

        return string.Join(' ', parameters.Select(FormattableString.Invariant));
    }

    /// <summary>A stop before the solve has started is lost (#3621), so it is repeated until the solve returns.</summary>
    private static CpSolverStatus SolveUntilStopped(CpSolver solver, CpModel model, Listener? callback, CancellationToken token)
    {
        using var finished = new ManualResetEventSlim();
        var stopper = new Thread(() =>
        {
            do
            {
                solver.StopSearch();
            }
            while (!finished.Wait(2, CancellationToken.None));
        })
        { IsBackground = true };
        var registration = token.Register(stopper.Start);
        try
        {
            return solver.Solve(model, callback);
        }
        finally
        {
            registration.Dispose();
            finished.Set();
            if (stopper.IsAlive)
            {
                stopper.Join();
            }

            callback?.Failure?.Throw();
        }
    }

    private sealed class Listener(CircuitModel model, SearchRun run) : CpSolverSolutionCallback
    {
        /// <summary>The caller's progress handler may throw, and that must not unwind through native frames.</summary>
        public System.Runtime.ExceptionServices.ExceptionDispatchInfo? Failure { get; private set; }

        public override void OnSolutionCallback()
        {
            try
            {
                run.Offer(model.ReadSequence(BooleanValue));
            }
            catch (Exception error)
            {
                Failure = System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(error);
                run.Halt();
            }
        }
    }
}
