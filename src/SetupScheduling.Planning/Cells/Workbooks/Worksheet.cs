using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;

namespace SetupScheduling.Planning.Cells.Workbooks;

/// <summary>Streams the cells of one worksheet. Formulas give their saved results.</summary>
internal sealed class Worksheet(Workbook workbook, string name, WorksheetPart part) : Sheet(workbook.File, name)
{
    /// <summary>The format has no more.</summary>
    public const int MaxWidth = 16_384;

    private readonly List<Cell> _zeroFormulas = [];
    private bool _hasOtherResults;

    protected override List<Row> ReadRows(int most) => Workbook.Guard(File, () =>
    {
        _zeroFormulas.Clear();
        var rows = new List<Row>();
        var mergedRanges = new List<string>();
        var number = 0;
        var cells = 0L;
        using var xml = Workbook.Stream(part);
        while (rows.Count < most && xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                number = xml.GetAttribute("r") is { } given ? Cell.Locate(given).Row : number + 1;
                var row = ReadRow(xml, number);
                RequireRoomFor(cells += row.Width);
                if (row.Width > 0)
                {
                    rows.Add(row);
                }
            }
            else if (xml.LocalName == "mergeCell" && xml.GetAttribute("ref") is { } range)
            {
                mergedRanges.Add(range);
            }
        }

        MarkPlaceholderResults(rows);
        mergedRanges.ForEach(range => SpreadMerged(rows, range));
        return rows;
    });

    private static int FirstAtOrBelow(List<Row> rows, int number)
    {
        var byNumber = Comparer<Row>.Create((first, second) => first.Number.CompareTo(second.Number));
        var index = rows.BinarySearch(new Row(number, []), byNumber);
        return index < 0 ? ~index : index;
    }

    /// <summary>
    /// A merged value belongs to every row that it spans. Sideways only numbers spread, or a title would look like a
    /// header.
    /// </summary>
    private static void SpreadMerged(List<Row> rows, string range)
    {
        var corners = range.Split(':');
        var (first, last) = (Cell.Locate(corners[0]), Cell.Locate(corners[^1]));
        var top = FirstAtOrBelow(rows, first.Row);
        if (top == rows.Count || rows[top].Number != first.Row || rows[top][first.Column].IsEmpty)
        {
            return;
        }

        var value = rows[top][first.Column].Value;
        var lastColumn = value.Typed is null ? first.Column : Math.Clamp(last.Column, first.Column, MaxWidth - 1);
        for (var index = top; index < rows.Count && rows[index].Number <= last.Row; index++)
        {
            rows[index] = rows[index].With(value, first.Column, lastColumn);
        }
    }

    /// <summary>Some programs save 0 for every formula, and leave the calculation to whoever opens the file.</summary>
    private void MarkPlaceholderResults(List<Row> rows)
    {
        foreach (var cell in workbook.AsksForCalculation && !_hasOtherResults ? _zeroFormulas : [])
        {
            var index = FirstAtOrBelow(rows, cell.Row);
            rows[index] = rows[index].With(CellValue.Uncalculated, cell.Column, cell.Column);
        }
    }

    private Row ReadRow(XmlReader xml, int number)
    {
        var isHidden = xml.GetAttribute("hidden") is "1" or "true";
        var values = new List<CellValue>();
        var column = -1;
        var depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth;
        while (depth < int.MaxValue && xml.Read() && xml.Depth > depth)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                continue;
            }

            column = xml.GetAttribute("r") is { } address ? Cell.Locate(address).Column : column + 1;
            if (column >= MaxWidth)
            {
                throw Fault($"row {number} has more cells than a workbook can hold");
            }

            if (ReadCell(xml, number, column) is { Text.Length: > 0 } value)
            {
                values.AddRange(Enumerable.Repeat(CellValue.Empty, Math.Max(0, column + 1 - values.Count)));
                values[column] = value;
            }
        }

        return new Row(number, [.. values]) { IsHidden = isHidden };
    }

    private CellValue ReadCell(XmlReader xml, int row, int column)
    {
        if (xml.IsEmptyElement)
        {
            return CellValue.Empty;
        }

        var type = xml.GetAttribute("t");
        var style = int.Parse(xml.GetAttribute("s") ?? "0", CultureInfo.InvariantCulture);
        var (hasFormula, stored) = ReadContent(xml);

        // Only a formula for text can have an empty result.
        if (hasFormula && (stored is null || (stored.Length == 0 && type != "str")))
        {
            return CellValue.Uncalculated;
        }

        var value = workbook.Values.Get(type, style, stored ?? "");
        if (hasFormula && stored == "0" && type is null or "n")
        {
            _zeroFormulas.Add(new Cell(value, row, column));
        }
        else
        {
            _hasOtherResults |= hasFormula;
        }

        return value;
    }

    private static (bool HasFormula, string? Stored) ReadContent(XmlReader xml)
    {
        var hasFormula = false;
        string? stored = null;
        var depth = xml.Depth;
        xml.Read();
        while (xml.Depth > depth)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "v":
                    stored = xml.ReadElementContentAsString();
                    break;
                case "is":
                    stored = WorkbookValues.ReadString(xml);
                    break;
                case var other:
                    hasFormula |= other == "f";
                    xml.Skip();
                    break;
            }
        }

        return (hasFormula, stored);
    }
}
