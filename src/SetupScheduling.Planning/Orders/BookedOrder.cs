using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Orders;

/// <summary>An order in working minutes, whether it came from a sheet or from an app.</summary>
internal sealed record BookedOrder(string Id, long Duration)
{
    public string? Line { get; init; }

    public string? Family { get; init; }

    public decimal Weight { get; init; } = 1;

    public Moment? Due { get; init; }

    public Moment? Release { get; init; }

    public Moment? Deadline { get; init; }

    /// <summary>Ids of orders on the same line.</summary>
    public IReadOnlyList<string> Predecessors { get; init; } = [];

    /// <summary>From 1, or 0 if the order is not frozen. Equal positions run in the book's order.</summary>
    public int FrozenPosition { get; init; }

    /// <summary>Only a re-plan needs this, so only a re-plan fails on a cell that cannot be read.</summary>
    public Lazy<long>? Remaining { get; init; }

    /// <summary>The app's own object.</summary>
    public object? Source { get; init; }

    /// <summary>A value for each of the book's other columns.</summary>
    public IReadOnlyList<CellValue> Carried { get; init; } = [];
}
