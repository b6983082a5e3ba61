using SetupScheduling.Exact;
using SetupScheduling.Genetic;
using SetupScheduling.Search;

namespace SetupScheduling.Solvers;

/// <summary>
/// Stops breeding once the best schedule is proven. While the population stalls, it lets the backward prover work
/// between generations. Where few jobs are late, that also finds the schedules that breeding misses.
/// </summary>
internal sealed class ProofRule(SearchRun run) : IStoppingRule
{
    /// <summary>
    /// The proof starts after this many generations for each job without a gain, when the schedule is a good one.
    /// </summary>
    private const int Patience = 2;

    /// <summary>
    /// Nodes for each generation. At first that is most of the time; a proof that takes long is seldom finished.
    /// </summary>
    private const long EagerSlice = 800;
    private const long LaterSlice = 30;
    private const long EagerNodes = 20_000_000;

    /// <summary>When nothing is late, breeding does well by itself, and the nodes are slower.</summary>
    private const long EagerNodesOnTime = 30_000;

    private GeneticContext? _owner;
    private BackwardProver? _prover;
    private long _lastTry = -1;

    public bool ShouldStop(GeneticContext context)
    {
        // The first thread to ask does the proving.
        var isOwner = (Interlocked.CompareExchange(ref _owner, context, null) ?? context) == context;
        if (!isOwner || context.Generation - context.BestGeneration < Patience * run.Instance.Data.Count)
        {
            return false;
        }

        if (_prover is null && _lastTry != context.BestGeneration)
        {
            _lastTry = context.BestGeneration;
            _prover = BackwardProver.For(run);
        }

        var eagerNodes = context.BestCost.Tardiness > 0 ? EagerNodes : EagerNodesOnTime;
        _prover?.Advance(_prover.Nodes < eagerNodes ? EagerSlice : LaterSlice);
        return run.IsSettled;
    }
}
