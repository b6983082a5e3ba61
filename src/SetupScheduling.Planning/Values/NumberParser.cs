using System.Globalization;
using System.Text.RegularExpressions;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Values;

/// <summary>Reads numbers with a decimal point or comma. Faults are <see cref="InputException"/>s without a place.</summary>
/// <param name="decimalMark">Settles values such as 1,500 that read both ways; null when nothing does.</param>
internal sealed partial class NumberParser(char? decimalMark)
{
    /// <summary>Takes the decimal mark from the values that can only be read one way, if they agree.</summary>
    public static NumberParser For(IEnumerable<Cell> cells, char? declared)
    {
        var marks = cells.Where(cell => cell.Value is null)
            .Select(cell => (Point: Read(cell.Text, '.'), Comma: Read(cell.Text, ',')))
            .Where(readings => readings.Point is null != readings.Comma is null)
            .Select(readings => readings.Point is null ? ',' : '.').Distinct().ToList();
        return new NumberParser(declared ?? (marks.Count == 1 ? marks[0] : null));
    }

    public static bool LooksLikeNumber(Cell cell) => cell.Value is double || (cell.Value is null && (Read(cell.Text, '.') ?? Read(cell.Text, ',')) is not null);

    public decimal Parse(Cell cell) => cell.Value is double value and > -1e15 and < 1e15 ? (decimal)value : Parse(cell.Text);

    public decimal Parse(string text) => (Read(text, '.'), Read(text, ',')) switch
    {
        (null, null) => throw new InputException($"'{text}' is not a number"),
        ({ } point, { } comma) when point != comma => decimalMark switch
        {
            '.' => point,
            ',' => comma,
            _ => throw new InputException(FormattableString.Invariant($"'{text}' could be {point:0.###} or {comma:0.###}; settle it with --decimal point or --decimal comma")),
        },
        var (point, comma) => point ?? comma.GetValueOrDefault(),
    };

    private static decimal? Read(string text, char mark)
    {
        var match = Shape().Match(text.Replace('−', '-'));
        var (group, point) = (match.Groups["group"].Value, match.Groups["point"].Value);

        // The pattern takes the mark in 1,500 for a separator of thousands, but it may as well be the decimal one.
        (group, point) = group == mark.ToString() && point.Length == 0 && match.Value.AsSpan().Count(mark) == 1 ? ("", group) : (group, point);
        if (!match.Success || group == mark.ToString() || (point.Length > 0 && point[0] != mark))
        {
            return null;
        }

        var digits = (group.Length > 0 ? match.Value.Replace(group, "", StringComparison.Ordinal) : match.Value).Replace(mark, '.');
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) < 1e15m ? value : null;
    }

    [GeneratedRegex(@"^[+-]?(?:[1-9][0-9]{0,2}(?<group>[.,' ’])[0-9]{3}(?:\k<group>[0-9]{3})*|[0-9]*)(?:(?<point>[.,])[0-9]+)?(?:[eE][+-]?[0-9]{1,2})?\z")]
    private static partial Regex Shape();
}
