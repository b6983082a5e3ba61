using SetupScheduling.Planning;
using SetupScheduling.Planning.Inspection;
using SetupScheduling.Planning.Language;
using Spectre.Console;

namespace SetupScheduling.Cli.Terminal;

/// <summary>An inspection for people: for each table, a line for each of its columns.</summary>
internal sealed class InspectionText(SheetInspection inspection, TextWriter output, bool isTerminal)
{
    /// <summary>A matrix may have thousands of columns that are all read alike.</summary>
    private const int MostColumnsBesideOrders = 12;

    /// <summary>Longer texts, such as remarks, are cut so that a column keeps to its line.</summary>
    private const int LongestValue = 28;

    /// <summary>A further value is only shown while the values fit this width, which two dates do.</summary>
    private const int RoomForValues = 84;

    private const string Unused = "not used";

    private static readonly string[] Headers = ["", "Column", "Taken for", "Written -> read"];

    public void Write()
    {
        foreach (var table in inspection.Tables)
        {
            var name = table.Sheet is null ? table.File : $"{table.File}, sheet '{table.Sheet}'";
            var summary = table.Summary.Length == 0 ? "" : $" ({table.Summary})";
            output.WriteLine(Streams.Printable($"{name}: {table.Role ?? Unused}{summary}"));
            var most = table.Role == OrdersTrace.Role ? table.Columns.Count : MostColumnsBesideOrders;
            var shown = table.Columns.Take(most).ToList();
            WriteColumns(shown);
            if (shown.Count < table.Columns.Count)
            {
                output.WriteLine($"  and {Say.Count(table.Columns.Count - shown.Count, "more column")}");
            }

            output.WriteLine();
        }
    }

    private static string[] CellsOf(InspectedColumn column) =>
        Array.ConvertAll([column.Letter, column.Header, column.Meaning ?? Unused, ValuesOf(column)], Streams.Printable);

    /// <summary>A value that was refused comes first, so that it is always shown.</summary>
    private static string ValuesOf(InspectedColumn column)
    {
        var texts = column.Values.OrderByDescending(value => value.IsRefused).Select(TextOf).ToList();
        while (texts.Count > 1 && string.Join(" | ", texts).Length > RoomForValues)
        {
            texts.RemoveAt(texts.Count - 1);
        }

        return texts.Count == 0 ? "(empty)" : string.Join(" | ", texts);
    }

    private static string TextOf(InspectedValue value)
    {
        var written = value.Written.Length > LongestValue ? $"{value.Written[..LongestValue]}..." : value.Written;
        return value.IsRefused ? $"{(written.Length == 0 ? "(empty)" : written)} -> refused (row {value.Row})"
            : value.Read is null || value.Read == value.Written ? written
            : $"{written} -> {value.Read}";
    }

    private static Style StyleOf(InspectedColumn column) =>
        column.Values.Any(value => value.IsRefused) ? new Style(Color.Red)
        : column.Meaning is null ? new Style(decoration: Decoration.Dim)
        : Style.Plain;

    private void WriteColumns(IReadOnlyList<InspectedColumn> columns)
    {
        if (isTerminal)
        {
            // The library wraps long cells to the terminal's width.
            var ruled = new Table().Border(TableBorder.Simple).AddColumns(Headers);
            foreach (var column in columns)
            {
                ruled.AddRow(CellsOf(column).Select(cell => new Text(cell, StyleOf(column))));
            }

            output.Flush();
            AnsiConsole.Write(ruled);
            return;
        }

        var rows = columns.Select(CellsOf).Prepend(Headers).ToList();
        var widths = Headers.Select((_, place) => rows.Max(cells => cells[place].Length)).ToList();
        foreach (var cells in rows)
        {
            var padded = cells.Select((cell, place) => cell.PadRight(widths[place]));
            output.WriteLine($"  {string.Join("  ", padded)}".TrimEnd());
        }
    }
}
