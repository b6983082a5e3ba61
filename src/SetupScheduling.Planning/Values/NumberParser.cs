using System.Globalization;
using System.Text.RegularExpressions;
using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Values;

/// <summary>Reads numbers with a decimal point or comma. Faults are input exceptions without a place.</summary>
internal sealed partial class NumberParser
{
    private const double Limit = 1e15;

    /// <summary>Few sheets need it, and finding it takes a pass over all values.</summary>
    private readonly Lazy<char?> _decimalMark;

    /// <param name="decimalMark">Settles values such as 1,500 that read both ways; null when nothing does.</param>
    public NumberParser(char? decimalMark) => _decimalMark = new(decimalMark);

    private NumberParser(Lazy<char?> decimalMark) => _decimalMark = decimalMark;

    /// <summary>Null when nothing settles it.</summary>
    public char? Mark => _decimalMark.Value;

    /// <summary>Whether a value that reads both ways has come up so far.</summary>
    public bool WasMarkNeeded => _decimalMark.IsValueCreated;

    /// <summary>Takes the decimal mark from the values that can only be read one way, if they agree.</summary>
    public static NumberParser For(IEnumerable<CellValue> values, char? declared) =>
        declared is null ? new NumberParser(new Lazy<char?>(() => AgreedMarkOf(values))) : new NumberParser(declared);

    /// <summary>Takes only the declared mark, and refuses to apply it where the values all show the other.</summary>
    public static NumberParser AsStated(IEnumerable<CellValue> values, char? declared) => new(new Lazy<char?>(() =>
        declared is not null && AgreedMarkOf(values) is { } shown && shown != declared
            ? throw new InputException($"other numbers here have '{shown}' for a decimal mark; check --decimal")
            : declared));

    public static bool IsNumber(CellValue value) => Roughly(value) is not null;

    /// <summary>One reading of a number, as evidence only. Null for anything else.</summary>
    public static decimal? Roughly(CellValue value) => value.Typed switch
    {
        double number => Math.Abs(number) < Limit ? (decimal)number : null,
        null => Read(value.Text, '.') ?? Read(value.Text, ','),
        _ => null,
    };

    public decimal Parse(CellValue value) =>
        value.Typed is double number and > -Limit and < Limit ? (decimal)number : Parse(value.Text);

    public decimal Parse(string text)
    {
        var withPoint = Read(text, '.');
        var withComma = Read(text, ',');
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            return withPoint ?? withComma ?? throw new InputException($"'{text}' is not a number");
        }

        var readings = FormattableString.Invariant($"{withPoint:0.###} or {withComma:0.###}");
        return _decimalMark.Value switch
        {
            '.' => withPoint.Value,
            ',' => withComma.Value,
            _ => throw new InputException(
                $"'{text}' could be {readings}; settle it with --decimal point or --decimal comma"),
        };
    }

    private static char? AgreedMarkOf(IEnumerable<CellValue> values)
    {
        var marks = values.Where(value => value.Typed is null).Distinct().Select(value => OnlyMarkOf(value.Text));
        return marks.OfType<char>().Distinct().ToList() is [var mark] ? mark : null;
    }

    private static char? OnlyMarkOf(string text) => (Read(text, '.'), Read(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private static decimal? Read(string text, char mark)
    {
        var match = Shape().Match(text.Replace('−', '-'));
        var group = match.Groups["group"].Value;
        var point = match.Groups["point"].Value;

        // The pattern takes the mark in 1,500 for a separator of thousands, but it may as well be the decimal one.
        if (group == mark.ToString() && point.Length == 0 && match.ValueSpan.Count(mark) == 1)
        {
            (group, point) = (point, group);
        }

        if (!match.Success || group == mark.ToString() || (point.Length > 0 && point[0] != mark))
        {
            return null;
        }

        var digits = group.Length > 0 ? match.Value.Replace(group, "", StringComparison.Ordinal) : match.Value;
        var plain = digits.Replace(mark, '.');
        var isRead = decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isRead && Math.Abs(value) < (decimal)Limit ? value : null;
    }

    [GeneratedRegex(
        """
        ^[+-]?
        (?: [1-9][0-9]{0,2} (?<group>[.,'\ ’]) [0-9]{3} (?:\k<group>[0-9]{3})* | [0-9]* )
        (?: (?<point>[.,]) [0-9]+ )?
        (?: [eE][+-]?[0-9]{1,2} )?\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();
}
