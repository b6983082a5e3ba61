using SetupScheduling.Exact;
using SetupScheduling.Search;
using SetupScheduling.Vectors;

namespace SetupScheduling.Solvers;

/// <summary>Finds a good schedule, then proves on one thread while the others look for a better one.</summary>
internal sealed class ExactAlgorithm : Algorithm
{
    /// <summary>About a second, and about a quarter of a minute.</summary>
    private const long FirstBackwardNodes = 2_000_000;
    private const long LaterBackwardNodes = 30_000_000;

    /// <summary>Tests switch the other proofs off, so that small instances reach the Lagrangian bound.</summary>
    public bool UsesAllProofs { get; init; } = true;

    internal override StopReason Run(SearchRun run)
    {
        AutoAlgorithm.Open(run, UsesAllProofs);
        var reason = AutoAlgorithm.Evolve(run, run.AllThreads, Patience.Short, run.Stop.Within(run.Stop.Remaining / 4));
        if (run.Stop.IsSet)
        {
            return reason;
        }

        // Side by side, the result would depend on timing, which a generation limit promises it does not.
        var searchers = run.Options.Generations is null ? run.AllThreads - 1 : 0;
        using var proofEnded = CancellationTokenSource.CreateLinkedTokenSource(run.Stop.Token);
        run.Starts.Add(run.CopyBest());
        Workers.Run(run, searchers > 0 ? 2 : 1, worker =>
        {
            if (worker == 0)
            {
                Prove(run);
                proofEnded.Cancel();
            }
            else
            {
                AutoAlgorithm.Evolve(run, searchers, patience: null, run.Stop with { Token = proofEnded.Token });
            }
        });

        // When the bounds give up, the time that is left still belongs to the schedule.
        return run.Stop.IsSet || run.Options.Generations is not null
            ? StopReason.Converged
            : AutoAlgorithm.Evolve(run, run.AllThreads, run.Options.TimeLimit is null ? Patience.Full : null, run.Stop);
    }

    private void Prove(SearchRun run)
    {
        // Each of the two is quick where the other is hopeless, so the backward one gets a short turn first.
        var backward = UsesAllProofs ? BackwardProver.For(run) : null;
        backward?.Advance(FirstBackwardNodes);
        var prover = new LagrangianProver(run, Lanes.WidestBits);
        if (run.BestCost is { IsValid: true } best && best.Tardiness > run.LowerBound && !run.Stop.IsSet)
        {
            prover.Run();
        }

        if (UsesAllProofs && run.Instance.Data.Count <= SubsetProgramme.MaxJobs && !run.Stop.IsSet)
        {
            // The networks' memory may not have been collected yet.
            new SubsetProgramme(run).Prove((run.Options.MemoryLimit - prover.BytesUsed) / SubsetProgramme.BytesPerLabel);
        }

        if (!run.Stop.IsSet)
        {
            backward?.Advance(LaterBackwardNodes);
        }

        if (!run.IsSettled && run.BestCost is { IsValid: true } final && final.Tardiness <= run.LowerBound)
        {
            run.Note("The tardiness is proven least, but the total setup time is not.");
        }
    }
}
