using System.Globalization;
using ClosedXML.Excel;
using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

/// <summary>The example sheets, and ways to read sheets with the example's settings.</summary>
internal static class PaintLine
{
    public static string Orders => File.ReadAllText(Repository.PaintLine("orders.csv")).ReplaceLineEndings("\n");

    public static string Changeovers =>
        File.ReadAllText(Repository.PaintLine("changeovers.csv")).ReplaceLineEndings("\n");

    public static SheetOptions Options =>
        new() { Calendar = WorkingCalendar.Parse("2027-01-04 06:00", "Mon-Fri 06:00-22:00"), CurrentFamily = "Red" };

    public static OrderBook Read(string orders, string? changeovers = null, SheetOptions? options = null)
    {
        var table = InputFile.FromText("changeovers.csv", changeovers ?? Changeovers);
        var reader = new OrderSheetReader((options ?? Options) with { Changeovers = table });
        return reader.ReadOrders(InputFile.FromText("orders.csv", orders));
    }

    public static (long Tardiness, long Setup) Costs(OrderBook book) =>
        Reference.Check(book.Instance, Scheduler.Solve(book.Instance).Schedule.Sequence)!.Value;

    /// <summary>A workbook with real numbers and dates in its cells.</summary>
    public static InputFile Workbook(Action<XLWorkbook>? edit, params (string Name, string Csv)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (var (name, csv) in sheets)
        {
            var sheet = workbook.AddWorksheet(name);
            foreach (var (row, line) in csv.Split('\n').Index())
            {
                foreach (var (column, text) in line.Split(',').Index())
                {
                    sheet.Cell(row + 1, column + 1).Value =
                        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
                        : DateTime.TryParse(text, CultureInfo.InvariantCulture, out var date) ? date
                        : (XLCellValue)text;
                }
            }
        }

        edit?.Invoke(workbook);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return new InputFile("book.xlsx", stream.ToArray());
    }
}
