using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Changeovers;

/// <summary>Something that a changeover changes, such as the colour: a column of the orders, with its tables.</summary>
internal sealed class Facet(
    Sheet orders, Column column, IReadOnlyList<Cell> cells, IReadOnlyList<ChangeoverTable> tables)
{
    private readonly Dictionary<string, Cell> _firstCells = cells
        .DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(cell => cell.Text, StringComparer.OrdinalIgnoreCase);

    public Sheet Orders => orders;

    public Column Column => column;

    public IReadOnlyList<ChangeoverTable> Tables => tables;

    /// <summary>Where each of the orders' values first stands.</summary>
    public IReadOnlyDictionary<string, Cell> FirstCells => _firstCells;

    /// <summary>In the spelling that it first has.</summary>
    public string ValueIn(Row row) => _firstCells.TryGetValue(row[column.Index].Text, out var first) ? first.Text : "";

    public bool Knows(string name) => _firstCells.ContainsKey(name) || tables.Any(table => table.Knows(name));

    /// <summary>A machine's own table comes before the one for all.</summary>
    public List<ChangeoverTable> TablesFor(string? line) =>
    [
        .. tables.Where(table => table.Line is not null && table.Line.Equals(line, StringComparison.OrdinalIgnoreCase)),
        .. tables.Where(table => table.Line is null),
    ];
}
