using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;

namespace SetupScheduling.Planning.Tables;

/// <summary>Where the values of a column stand that was joined from another table.</summary>
/// <param name="Sheet">The other table's.</param>
/// <param name="CellFor">By a row of the table that it was joined to. Null if nothing was found for that row.</param>
internal sealed record ColumnSource(Sheet Sheet, Func<Row, Cell?> CellFor);

/// <summary>A column that has a header.</summary>
internal sealed class Column(Cell header, Heading heading)
{
    public Cell Header => header;

    public Heading Heading => heading;

    public int Index => header.Column;

    public string Text => header.Text;

    /// <summary>Null for a column of the table's own.</summary>
    public ColumnSource? Source { get; init; }

    /// <summary>A column whose header is empty goes by its letter.</summary>
    public static Column Unheaded(Cell header)
    {
        var name = $"Column {Cell.ColumnName(header.Column)}";
        return new Column(header with { Value = new CellValue(name) }, new Heading([], Measure.None, null));
    }

    public bool IsHeaded(string name) =>
        name.Length > 0 && Spelling.Plain(Text).Equals(Spelling.Plain(name), StringComparison.OrdinalIgnoreCase);
}
