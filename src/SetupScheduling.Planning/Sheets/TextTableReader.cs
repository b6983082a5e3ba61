using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using SetupScheduling.Formats;

namespace SetupScheduling.Planning.Sheets;

/// <summary>Reads CSV and its relatives.</summary>
internal static class TextTableReader
{
    private const int MaxCharacters = 32 << 20;

    public static Sheet Read(InputFile file)
    {
        var text = file.Text.Length <= MaxCharacters ? file.Text : throw SheetFile.Fault(file, "a sheet is limited to 32 MB");

        // Excel's own hint. It is blanked and not cut, so that rows keep their numbers.
        var declared = text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', not ('"' or '\n' or ' '), '\n', ..] ? text[4] : (char?)null;
        text = declared is null ? text : text[5..];
        var delimiter = declared ?? "\t;|,".MaxBy(candidate => Consistency(text, candidate));
        var rows = Parse(text, delimiter, row => throw SheetFile.Fault(file, "a quoted value is not closed, or is followed by stray text", $"row {row}"));
        return new Sheet(file.Name, null, [.. rows]) { Delimiter = delimiter };
    }

    /// <summary>
    /// The number of leading rows that agree on a width. A decimal comma or a list in a cell splits only some rows,
    /// and never the header, so the real separator scores higher.
    /// </summary>
    private static (int Rows, int Width) Consistency(string text, char delimiter) => Parse(text, delimiter, _ => { })
        .Take(2 * Sheet.HeaderSearchDepth)
        .Where(row => row.Cells.Count > 1)
        .GroupBy(row => row.Cells.Count, (width, rows) => (rows.Count(), width))
        .DefaultIfEmpty()
        .Max();

    private static IEnumerable<Row> Parse(string text, char delimiter, Action<int> onBadQuotes)
    {
        var number = 1;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a bare value, as in 5" pipe, is only text.
            BadDataFound = found =>
            {
                if (found.Field.TrimStart().StartsWith('"'))
                {
                    onBadQuotes(number);
                }
            },
        });
        for (; parser.Read(); number++)
        {
            var row = new Row(number, [.. parser.Record!.Select((field, column) => new Cell(Cell.Clean(field), null, number, column))]);
            if (row.Filled.Any())
            {
                yield return row;
            }
        }
    }
}
