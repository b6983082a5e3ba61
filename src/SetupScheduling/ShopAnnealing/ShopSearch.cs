using SetupScheduling.Search;
using SetupScheduling.ShopMoves;
using SetupScheduling.Shops;

namespace SetupScheduling.ShopAnnealing;

/// <summary>The default search of a shop, under a tardiness objective or a built-in one.</summary>
internal static class ShopSearch
{
    /// <summary>
    /// Starts from the run's best schedule. That has every job on a machine that it may run on, and obeys frozen jobs
    /// and precedences, but it may miss deadlines or use forbidden changeovers.
    /// </summary>
    public static StopReason Run(ShopRun run, bool endsWhenStalled, StopSignal stop) =>
        ShopMoveSearch.Run(run, endsWhenStalled, stop);
}
