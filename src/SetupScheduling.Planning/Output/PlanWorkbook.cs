using ClosedXML.Excel;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Output;

internal static class PlanWorkbook
{
    private const int MaxCellLength = 32_767;

    public static void Write(PlanTable table, Stream stream)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Plan");
        foreach (var (row, values) in table.Rows.Prepend([.. table.Headers]).Index())
        {
            foreach (var (column, value) in values.Index())
            {
                Put(sheet.Cell(row + 1, column + 1), value);
            }
        }

        // Widths come from the text's length, since measuring it needs fonts that a server may lack.
        foreach (var (column, header) in table.Headers.Index())
        {
            sheet.Column(column + 1).Width = Math.Min(50, table.Rows.Select(row => PlanTable.Format(row[column]).Length).Append(header.Length + 2).Max() + 2);
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        sheet.Range(1, 1, table.Rows.Count + 1, table.Headers.Count).SetAutoFilter();

        // The package writer needs to seek and read back.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    private static void Put(IXLCell cell, object? value)
    {
        switch (value is Cell carried ? carried.Value ?? carried.Text : value)
        {
            case long number:
                cell.Value = number;
                break;
            case double number:
                cell.Value = number;
                break;
            case TimeSpan span:
                cell.Value = span;
                break;
            case DateTime { Year: >= 1900 } date:
                cell.Value = date;
                cell.Style.DateFormat.Format = value is Cell { ShowsTime: false } ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm";
                break;
            case not (null or ""):
                var text = PlanTable.Format(value);
                if (text.Length > MaxCellLength)
                {
                    throw new InputException($"a workbook's cell holds at most {MaxCellLength} characters, but one value has {text.Length}; write CSV or JSON instead");
                }

                // The library takes one leading apostrophe as Excel's mark for text, which also keeps an edit from making a formula.
                cell.Value = text[0] is '\'' or '=' or '+' or '-' or '@' ? "'" + text : text;
                break;
        }
    }
}
