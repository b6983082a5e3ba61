using System.Globalization;
using System.Text;
using CsvHelper;
using SetupScheduling.Planning.Sheets;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Output;

internal static class PlanCsv
{
    public static void Write(PlanTable table, Stream stream)
    {
        // Without the byte-order mark, Excel takes UTF-8 for the local code page.
        using var csv = new CsvWriter(new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true), CultureInfo.InvariantCulture);
        foreach (var row in table.Rows.Prepend([.. table.Headers]))
        {
            foreach (var value in row)
            {
                var text = PlanTable.Format(value);
                var isNumber = value is long || (value is Cell cell && NumberParser.LooksLikeNumber(cell));
                var safe = !isNumber && text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

                // Where the list separator is a semicolon, a bare one would start a new cell.
                csv.WriteField(safe, shouldQuote: safe.Any(character => character is ',' or ';' or '"' or < ' '));
            }

            csv.NextRecord();
        }
    }
}
