using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>
/// The paper's constraint search in managed code: builds the schedule forwards with branch and bound, trying first
/// the orders that depart least from a rule's advice. The defaults are the strongest settings;
/// <see cref="Paper"/> has the published ones. Immutable and thread-safe.
/// </summary>
public sealed record DiscrepancyEngine : IConstraintRepair
{
    /// <summary>Section 3.2 of the paper: earliest start, then earliest end, under depth-bounded discrepancy search, with no extras.</summary>
    public static DiscrepancyEngine Paper { get; } = new()
    {
        ValueOrder = ValueOrder.EarliestStart,
        Strategy = DiscrepancyStrategy.DepthBounded,
        UseBounds = false,
        UseDominance = false,
    };

    /// <summary>Which job is advised next. Default: <see cref="ValueOrder.FollowSequence"/>.</summary>
    public ValueOrder ValueOrder { get; init; } = ValueOrder.FollowSequence;

    /// <summary>Which departures from the advice are tried first. Default: <see cref="DiscrepancyStrategy.Limited"/>.</summary>
    public DiscrepancyStrategy Strategy { get; init; } = DiscrepancyStrategy.Limited;

    /// <summary>Whether the open jobs are bounded together, and not just the cost so far. Default: true.</summary>
    public bool UseBounds { get; init; } = true;

    /// <summary>Whether a partial schedule is dropped when an earlier one had the same jobs and last setup, sooner and cheaper. Default: true.</summary>
    public bool UseDominance { get; init; } = true;

    /// <inheritdoc/>
    public RepairResult Repair(RepairRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Search(request, new StopSignal(long.MaxValue, cancellationToken), null);
    }

    internal RepairResult Search(RepairRequest request, StopSignal stop, Action<int[]>? onImproved) => OrderConstraints.From(request) is { } constraints
        ? new DiscrepancySearch(this, request, constraints, stop.Within(request.Budget.Time), onImproved).Run()
        : RepairResult.NoneBetter;
}

/// <summary>The advice that <see cref="DiscrepancyEngine"/> follows.</summary>
public enum ValueOrder
{
    /// <summary>The job that can start first, then the one that ends first.</summary>
    EarliestStart,

    /// <summary>The job that follows in the best sequence known; after that, short setups and jobs that this sequence runs soon.</summary>
    FollowSequence,
}

/// <summary>How <see cref="DiscrepancyEngine"/> widens its search from one round to the next.</summary>
public enum DiscrepancyStrategy
{
    /// <summary>Round d may depart from the advice in the first d positions (Walsh 1997).</summary>
    DepthBounded,

    /// <summary>Each round may depart from the advice more often, anywhere (after Harvey and Ginsberg 1995).</summary>
    Limited,
}
