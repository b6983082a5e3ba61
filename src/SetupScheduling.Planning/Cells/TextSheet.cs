using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SetupScheduling.Planning.Cells;

/// <summary>CSV and its relatives.</summary>
internal sealed class TextSheet : Sheet
{
    public const string Delimiters = "\t;|,";

    private const string Hint = "sep=";

    /// <summary>The separator is told from no more text than this, and at least from the first line.</summary>
    private const int SampleLength = 1 << 19;

    private readonly ValuePool<string> _values = new(CellValue.OfText);
    private readonly string _text;
    private readonly char _delimiter;

    public TextSheet(string file, string text)
        : base(file, null)
    {
        RefuseEndlessLines(text);

        // Excel's own hint. Its line is blanked and not cut, so that rows keep their numbers.
        var hasHint = text.StartsWith(Hint, StringComparison.OrdinalIgnoreCase)
            && text.AsSpan(Hint.Length) is [not ('"' or '\n' or ' '), '\n', ..];
        _text = hasHint ? text[(Hint.Length + 1)..] : text;
        _delimiter = hasHint ? text[Hint.Length] : Delimiters.MaxBy(Consistency);
    }

    public override char? Delimiter => _delimiter;

    protected override List<Row> ReadRows(int most)
    {
        var rows = new List<Row>();
        long cells = 0;
        foreach (var row in Parse(_text, _delimiter, isTrial: false).Take(most))
        {
            cells += row.Width <= MaxColumns ? row.Width : throw TooWide(row.Number);
            RequireRoomFor(cells);
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>The parser holds a whole row at once, so the widest are refused before it sees them.</summary>
    private void RefuseEndlessLines(string text)
    {
        var number = 1;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range);
            if (line.Length > MaxColumns && line.CountAny(Delimiters) > 2 * MaxColumns)
            {
                throw TooWide(number);
            }

            number++;
        }
    }

    /// <summary>
    /// The number of leading rows that agree on a width. A decimal comma or a list in a cell splits only some rows,
    /// and never the header, so the real separator scores higher.
    /// </summary>
    private (int Rows, int Width) Consistency(char delimiter)
    {
        var sampleEnd = _text.Length > SampleLength ? _text.IndexOf('\n', SampleLength) : -1;
        return Parse(sampleEnd < 0 ? _text : _text[..sampleEnd], delimiter, isTrial: true)
            .Take(2 * HeaderSearchDepth)
            .Where(row => row.Width > 1)
            .CountBy(row => row.Width)
            .Select(group => (Rows: group.Value, Width: group.Key))
            .DefaultIfEmpty()
            .Max();
    }

    private IEnumerable<Row> Parse(string text, char delimiter, bool isTrial)
    {
        var number = 1;
        void CheckQuotes(BadDataFoundArgs found)
        {
            // A quote inside a bare value, as in 5" pipe, is only text.
            if (!isTrial && found.Field.TrimStart().StartsWith('"'))
            {
                const string Cause = "a quoted value is not closed, or is followed by stray text";
                throw new InputException([new InputError(File, $"row {number}", Cause)]);
            }
        }

        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = CheckQuotes,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (; parser.Read(); number++)
        {
            var values = new CellValue[parser.Count];
            for (var column = 0; column < values.Length; column++)
            {
                values[column] = _values.Get(parser[column]);
            }

            if (values.AsSpan().ContainsAnyExcept(CellValue.Empty))
            {
                yield return new Row(number, values);
            }
        }
    }
}
