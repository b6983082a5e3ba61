using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Tables;

/// <summary>A column that has a header.</summary>
internal sealed class Column(Cell header, Heading heading)
{
    public Cell Header => header;

    public Heading Heading => heading;

    public int Index => header.Column;

    public string Text => header.Text;

    public bool IsHeaded(string name) => Text.Equals(CellValue.Clean(name), StringComparison.OrdinalIgnoreCase);
}
