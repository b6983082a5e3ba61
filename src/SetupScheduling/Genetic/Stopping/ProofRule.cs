using SetupScheduling.Exact;
using SetupScheduling.Search;

namespace SetupScheduling.Genetic;

/// <summary>
/// Stops a run once its best schedule is proven. While the first population stalls, it searches backwards from the
/// last job between generations. Where few jobs are late, that also finds the schedules that breeding misses.
/// Thread-safe.
/// </summary>
/// <remarks>
/// It does nothing under a <see cref="Instance.CustomObjective"/>. Nor does it with several populations under a
/// generation limit, since its result would depend on timing.
/// </remarks>
public sealed class ProofRule : IStoppingRule
{
    /// <inheritdoc/>
    public bool ShouldStop(GeneticContext context) =>
        context is { MayProve: true, Run: { Instance.CustomObjective: null } run }
        && context.GetState(this, static _ => new Attempts()).Advance(context, run);

    private sealed class Attempts
    {
        /// <summary>The proof starts after this many generations for each job without a gain.</summary>
        private const int Patience = 2;

        /// <summary>Nodes for each generation. At first that is most of the time; a long proof seldom ends.</summary>
        private const long EagerSlice = 800;
        private const long LaterSlice = 30;
        private const long EagerNodes = 20_000_000;

        /// <summary>When nothing is late, breeding does well by itself, and the nodes are slower.</summary>
        private const long EagerNodesOnTime = 30_000;

        private BackwardProver? _prover;
        private long _lastTry = -1;

        public bool Advance(GeneticContext context, SearchRun run)
        {
            if (context.Generation - context.BestGeneration < Patience * run.Instance.Data.Count)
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
}
