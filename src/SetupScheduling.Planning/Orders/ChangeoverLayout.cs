using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Orders;

/// <summary>Where the changeovers stand in a sheet: in a from/to matrix, or in rows of from, to and time.</summary>
/// <param name="Header">The time column's header, or the matrix's corner.</param>
/// <param name="Entries">In the sheet's order.</param>
/// <param name="Ignored">The headers of other columns.</param>
/// <param name="IsList">Whether a pair may come twice.</param>
internal sealed record ChangeoverLayout(Cell Header, List<(Cell From, Cell To, Cell Time)> Entries, List<Cell> Ignored, bool IsList)
{
    public static ChangeoverLayout? Find(Sheet sheet) => FindList(sheet) ?? FindMatrix(sheet);

    public static string Key(string family) => family.ToUpperInvariant();

    public static bool IsForbidden(Cell time) => time.Text.ToUpperInvariant() is "X" or "NO" or "NEVER" or "FORBIDDEN";

    private static ChangeoverLayout? FindList(Sheet sheet)
    {
        foreach (var header in sheet.Rows.Take(Sheet.HeaderSearchDepth))
        {
            Cell? Column(string names) => header.Filled.Where(cell => names.Split(' ').Contains(Heading.Of(cell.Text).Name)).Cast<Cell?>().FirstOrDefault();
            if (Column("FROM FROMFAMILY VON") is { } from && Column("TO TOFAMILY NACH") is { } to
                && Column("TIME SETUP SETUPTIME CHANGEOVER CHANGEOVERTIME DURATION MIN MINUTES HOURS ZEIT") is { } time)
            {
                var entries = sheet.Rows.Where(row => row.Number > header.Number).Select(row => (row[from.Column], row[to.Column], row[time.Column]));
                return new ChangeoverLayout(time, [.. entries], [.. header.Filled.Except([from, to, time])], IsList: true);
            }
        }

        return null;
    }

    /// <summary>The header is the first row whose families come again down some column. A column of words that is no such family holds remarks.</summary>
    private static ChangeoverLayout? FindMatrix(Sheet sheet)
    {
        foreach (var header in sheet.Rows.Take(Sheet.HeaderSearchDepth))
        {
            var below = sheet.Rows.Where(row => row.Number > header.Number).ToList();
            var columnOf = header.Filled.DistinctBy(cell => Key(cell.Text)).ToDictionary(cell => Key(cell.Text), cell => cell.Column);
            var (side, matches) = below.SelectMany(row => row.Filled).Where(cell => columnOf.GetValueOrDefault(Key(cell.Text), cell.Column) != cell.Column)
                .DistinctBy(cell => (cell.Column, Key(cell.Text))).CountBy(cell => cell.Column).DefaultIfEmpty().MaxBy(column => (column.Value, -column.Key));
            if (matches > 0 && 2 * matches >= Math.Min(header.Filled.Count(cell => cell.Column != side), below.Count))
            {
                var down = below.Select(row => Key(row[side].Text)).ToHashSet();
                var remarks = header.Filled.Where(cell => cell.Column != side && !down.Contains(Key(cell.Text)) && !below.Any(row => row[cell.Column].Text is [>= '0' and <= '9', ..] || IsForbidden(row[cell.Column]))).ToList();
                var entries = below.SelectMany(row => row.Filled.Where(cell => cell.Column != side && !remarks.Contains(header[cell.Column])).Select(time => (row[side], header[time.Column], time)));
                return new ChangeoverLayout(header[side], [.. entries], remarks, IsList: false);
            }
        }

        return null;
    }
}
