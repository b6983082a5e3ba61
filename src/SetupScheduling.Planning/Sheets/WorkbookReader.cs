using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using SetupScheduling.Formats;

namespace SetupScheduling.Planning.Sheets;

/// <summary>Reads the visible worksheets of an xlsx file. Formulas give their saved results.</summary>
internal static class WorkbookReader
{
    /// <summary>20,000 orders of 30 columns unpack to about 25 MB.</summary>
    private const long MaxUnpackedBytes = 48 << 20;
    private const long MaxCells = 4_000_000;

    public static List<Sheet> Read(InputFile file, ICollection<string> notes)
    {
        if (file.Content.Span[0] != 'P')
        {
            throw SheetFile.Fault(file, "this is an old .xls file or has a password; save it as .xlsx without one");
        }

        try
        {
            using var stream = new MemoryStream(file.Content.ToArray(), writable: false);
            RefuseIfOversized(file, stream);
            using var workbook = new XLWorkbook(stream);
            foreach (var hidden in workbook.Worksheets.Where(sheet => sheet.Visibility != XLWorksheetVisibility.Visible))
            {
                notes.Add($"The hidden sheet '{hidden.Name}' was ignored.");
            }

            return [.. workbook.Worksheets.Where(sheet => sheet.Visibility == XLWorksheetVisibility.Visible).Select(sheet => Read(file, sheet))];
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The zip, XML and workbook layers each have many ways to fail, and all mean the same to a planner.
            throw SheetFile.Fault(file, $"the workbook is damaged or is not an .xlsx file ({error.Message})");
        }
    }

    /// <summary>The zip reader never yields more than an entry's declared length, so those lengths can be trusted.</summary>
    private static void RefuseIfOversized(InputFile file, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw SheetFile.Fault(file, "the workbook unpacks to more than 48 MB; copy the orders and changeovers to a new one");
        }
    }

    private static Sheet Read(InputFile file, IXLWorksheet sheet)
    {
        var rows = new List<Row>();
        long size = 0;
        foreach (var used in sheet.CellsUsed(XLCellsUsedOptions.Contents).GroupBy(cell => cell.Address.RowNumber))
        {
            var width = used.Max(cell => cell.Address.ColumnNumber);
            if (width > Sheet.MaxColumns || (size += width) > MaxCells)
            {
                throw SheetFile.Fault(file, $"a sheet is limited to {Sheet.MaxColumns} columns and {MaxCells} cells", $"sheet '{sheet.Name}'");
            }

            var cells = Enumerable.Range(0, width).Select(column => new Cell("", null, used.Key, column)).ToArray();
            foreach (var cell in used)
            {
                cells[cell.Address.ColumnNumber - 1] = Convert(cell);
            }

            rows.Add(new Row(used.Key, cells));
        }

        return new Sheet(file.Name, sheet.Name, [.. rows.Where(row => row.Filled.Any())]);
    }

    private static Cell Convert(IXLCell source)
    {
        var value = source.HasFormula ? source.CachedValue : source.Value;
        var cell = new Cell("", null, source.Address.RowNumber, source.Address.ColumnNumber - 1);
        var format = source.Style.NumberFormat;
        return value.Type switch
        {
            XLDataType.Blank when source.HasFormula && source.NeedsRecalculation => cell with { Text = "#UNCALCULATED!" },

            // A time of day is a date in 1899, and [h]:mm may come as one too.
            XLDataType.DateTime when value.GetUnifiedNumber() < 366 => Span(cell, TimeSpan.FromDays(value.GetUnifiedNumber())),
            XLDataType.DateTime => Date(cell, value.GetDateTime(), format.NumberFormatId == 22 || format.Format.Contains(':', StringComparison.Ordinal)),
            XLDataType.TimeSpan => Span(cell, value.GetTimeSpan()),

            // An order number formatted as 00000 is known by its zeros.
            XLDataType.Number when format.Format.Length > 1 && format.Format.All(digit => digit == '0') =>
                cell with { Text = value.GetNumber().ToString(format.Format, CultureInfo.InvariantCulture), Value = value.GetNumber() },
            XLDataType.Number => cell with { Text = value.GetNumber().ToString("G15", CultureInfo.InvariantCulture), Value = value.GetNumber() },
            _ => cell with { Text = Cell.Clean(value.ToString(CultureInfo.InvariantCulture)) },
        };
    }

    private static Cell Span(Cell cell, TimeSpan span)
    {
        var rounded = TimeSpan.FromSeconds(Math.Round(span.TotalSeconds));
        return cell with { Text = FormattableString.Invariant($"{(long)rounded.TotalHours}:{rounded:mm}"), Value = rounded };
    }

    /// <summary>Workbooks keep days as doubles, which can leave 06:00 a hair short.</summary>
    private static Cell Date(Cell cell, DateTime date, bool formatShowsTime)
    {
        var rounded = date.Date.AddSeconds(Math.Round(date.TimeOfDay.TotalSeconds));
        var showsTime = formatShowsTime || rounded.TimeOfDay != TimeSpan.Zero;
        return cell with { Text = rounded.ToString(showsTime ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture), Value = rounded, ShowsTime = showsTime };
    }
}
