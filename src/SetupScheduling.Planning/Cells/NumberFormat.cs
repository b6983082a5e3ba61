using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SetupScheduling.Planning.Cells;

/// <summary>What a workbook's number format says about a value (ECMA-376, part 1, section 18.8.31).</summary>
internal sealed partial class NumberFormat
{
    /// <summary>Spreadsheets allow no more.</summary>
    private const int MaxLength = 255;

    private const string GeneralCode = "General";

    /// <summary>The first section, which is the one for positive numbers.</summary>
    private readonly List<(string Text, bool IsLiteral)> _parts = [];

    public NumberFormat(string code)
    {
        Code = code.Length <= MaxLength ? code : GeneralCode;
        foreach (var token in Token().Matches(Code).TakeWhile(token => token.Value != ";"))
        {
            if (token.Groups["literal"].Success)
            {
                _parts.Add((token.Groups["literal"].Value, true));
            }
            else if (token.Groups["code"].Success)
            {
                _parts.Add((token.Groups["code"].Value.ToLowerInvariant(), false));
            }
        }

        var codes = _parts.Where(part => !part.IsLiteral).Select(part => part.Text).ToList();
        bool Has(char letter) => codes.Exists(part => part != "general" && part.Contains(letter));
        var isElapsed = codes.Exists(part => part[0] == '[');
        HasHours = Has('h');
        IsDate = !isElapsed && (Has('y') || Has('d') || (Has('m') && !HasHours && !Has('s')));
        IsTime = !IsDate && (isElapsed || HasHours || Has('s'));
        Suffix = codes.Count == 0 ? "" : Literals(_parts.FindLastIndex(part => !part.IsLiteral), _parts.Count).Trim();
    }

    public static NumberFormat General { get; } = new(GeneralCode);

    public string Code { get; }

    public bool IsDate { get; }

    /// <summary>A time of day or a length of time.</summary>
    public bool IsTime { get; }

    public bool HasHours { get; }

    /// <summary>The text behind the number, which may be its unit.</summary>
    public string Suffix { get; }

    /// <summary>The formats that a workbook names by number alone. All others show a plain number.</summary>
    public static NumberFormat BuiltIn(uint id) => id switch
    {
        (>= 14 and <= 17) or (>= 27 and <= 31) or 36 or (>= 50 and <= 58) => new("yyyy-mm-dd"),
        18 or 20 or 32 or 34 => new("h:mm"),
        19 or 21 or 33 or 35 => new("h:mm:ss"),
        22 => new("yyyy-mm-dd hh:mm"),
        45 or 47 => new("mm:ss"),
        46 => new("[h]:mm:ss"),
        _ => General,
    };

    /// <summary>
    /// A number with its format's leading zeros and words, by which an order or a family is known. Nothing is rounded
    /// or grouped.
    /// </summary>
    public string Show(double number)
    {
        var plain = number.ToString("G15", CultureInfo.InvariantCulture);
        var first = _parts.FindIndex(part => !part.IsLiteral);
        if (first < 0 || number < 0)
        {
            return plain;
        }

        var isCode = _parts.TrueForAll(part => part.IsLiteral || part.Text is "0" or "#");
        var last = _parts.FindLastIndex(part => !part.IsLiteral);
        var digits = isCode && plain.All(char.IsAsciiDigit) ? FillDigits(plain, first, last) : plain;
        return (Literals(0, first) + digits + Literals(last, _parts.Count)).Trim();
    }

    private string Literals(int from, int to) =>
        string.Concat(_parts[from..to].Where(part => part.IsLiteral).Select(part => part.Text));

    /// <summary>From the right. The first placeholder takes all digits that are left.</summary>
    private string FillDigits(string digits, int first, int last)
    {
        var shown = new StringBuilder();
        for (var place = last; place >= first; place--)
        {
            var (text, isLiteral) = _parts[place];
            if (isLiteral || digits.Length == 0)
            {
                shown.Insert(0, isLiteral || text == "0" ? text : "");
                continue;
            }

            var rest = place == first ? 0 : digits.Length - 1;
            shown.Insert(0, digits[rest..]);
            digits = digits[..rest];
        }

        return shown.ToString();
    }

    /// <summary>Padding, colours, conditions, locales and percent signs match no group, and so are dropped.</summary>
    [GeneratedRegex(
        """
        "(?<literal>[^"]*)"? | \\(?<literal>.) | [_*]. | (?<code>\[(?:h+|m+|s+)\]) | \[[^\]]*\] | am/pm | a/p | [;%]
        | (?<code>general | e[+-] | [ymdhs0#?.,@]) | (?<literal>.)
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
