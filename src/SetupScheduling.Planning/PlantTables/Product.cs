using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.PlantTables;

/// <summary>What the table of products says of one that is ordered.</summary>
/// <param name="name">Where it first stands.</param>
/// <param name="rows">All that are about it.</param>
internal sealed class Product(Cell name, IReadOnlyList<Row> rows)
{
    public Cell Name => name;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>Whether an error is about its rows.</summary>
    public bool IsFaulty { get; set; }

    /// <summary>Whether machines that the table does not name for it can make it too.</summary>
    public bool IsForAnyLine { get; set; }

    /// <summary>The machines that are named for it: whether each can make it, and any time of its own.</summary>
    public Dictionary<string, (bool IsAble, TableWork? Work)> Lines { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For the machines that have no time of their own.</summary>
    public TableWork? Work { get; set; }

    public bool CanRunOn(string line) => Lines.TryGetValue(line, out var own) ? own.IsAble : IsForAnyLine;

    /// <summary>Null unless the table has a time for this very machine.</summary>
    public TableWork? OwnWorkOn(string? line) => line is null ? null : Lines.GetValueOrDefault(line).Work;
}
