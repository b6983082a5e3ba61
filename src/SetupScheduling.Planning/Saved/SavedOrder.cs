using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Saved;

/// <summary>When a plan has an order run. A moment without a date counts minutes from the start.</summary>
internal sealed record SavedTimes(Moment SetupStart, Moment Start, Moment End, long Setup, long Duration, bool IsLate);

/// <summary>A row of a saved plan.</summary>
/// <param name="Id">The order.</param>
/// <param name="Line">Its machine, if the plan names one.</param>
/// <param name="Family">As it was planned.</param>
/// <param name="Times">
/// Null for a row that was added by hand. They are read when needed, since a new sequence needs none of them.
/// </param>
internal sealed record SavedOrder(string Id, string? Line, string? Family, Lazy<SavedTimes?> Times);

/// <summary>What a re-plan knew of a machine beyond the orders that it lists, and hands on to the next.</summary>
internal sealed record LineState(string? Line)
{
    public string? LastRun { get; init; }

    /// <summary>With several machines, the id of the running order. It shows when that row is given another.</summary>
    public string? Running { get; init; }

    /// <summary>The family of a changeover for an order that has not begun.</summary>
    public string? SetUpFor { get; init; }

    /// <summary>When that changeover ends.</summary>
    public WallTime? FreeFrom { get; init; }

    /// <summary>Finished orders that the sheet still names, which must not pass for new ones.</summary>
    public IReadOnlyList<string> Done { get; init; } = [];
}

/// <summary>The moment of a re-plan, and each machine's state then.</summary>
internal sealed record Handover(WallTime Now, IReadOnlyList<LineState> Lines);
