using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;

namespace SetupScheduling.Planning.Tables;

/// <summary>A column that has a header.</summary>
internal sealed class Column(Cell header, Heading heading)
{
    public Cell Header => header;

    public Heading Heading => heading;

    public int Index => header.Column;

    public string Text => header.Text;

    /// <summary>A column whose header is empty goes by its letter.</summary>
    public static Column Unheaded(Cell header)
    {
        var name = $"Column {Cell.ColumnName(header.Column)}";
        return new Column(header with { Value = new CellValue(name) }, new Heading([], Measure.None, null));
    }

    public bool IsHeaded(string name) =>
        name.Length > 0 && Spelling.Plain(Text).Equals(Spelling.Plain(name), StringComparison.OrdinalIgnoreCase);
}
