using System.Globalization;
using System.Text.RegularExpressions;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Values;

/// <summary>A moment on the plant's wall clock, or a whole day.</summary>
internal readonly record struct WallTime(DateTime Start, bool HasTime)
{
    /// <summary>The moment itself, or the end of the day.</summary>
    public DateTime End => HasTime ? Start : Start.AddDays(1);
}

/// <summary>Reads dates as people write them, whatever the machine's culture. Faults are <see cref="InputException"/>s without a place.</summary>
/// <param name="order">Settles dates such as 03/04/2027; null when nothing does.</param>
internal sealed partial class DateParser(DateOrder? order)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Takes the order of day and month from the dates that can only be read one way, if they agree.</summary>
    public static DateParser For(IEnumerable<Cell> cells, DateOrder? declared)
    {
        var orders = cells.Where(cell => cell.Value is null)
            .Select(cell => (DayFirst: Read(cell.Text, DateOrder.DayFirst), MonthFirst: Read(cell.Text, DateOrder.MonthFirst)))
            .Where(readings => readings.DayFirst is null != readings.MonthFirst is null)
            .Select(readings => readings.DayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst).Distinct().ToList();
        return new DateParser(declared ?? (orders.Count == 1 ? orders[0] : null));
    }

    public WallTime Parse(Cell cell) => cell.Value is DateTime { Year: >= 1900 and < 3000 } date ? new WallTime(date, cell.ShowsTime) : Parse(cell.Text);

    public WallTime Parse(string text)
    {
        var (dayFirst, monthFirst) = (Read(text, DateOrder.DayFirst), Read(text, DateOrder.MonthFirst));
        if (dayFirst is null && monthFirst is null)
        {
            throw new InputException(Zone().IsMatch(text)
                ? $"'{text}' has a time zone; times are the plant's wall clock, so leave it out"
                : $"'{text}' is not a date; write it as 2027-01-04 or 2027-01-04 14:30");
        }

        return order switch
        {
            DateOrder.DayFirst => dayFirst ?? throw new InputException($"'{text}' has the month first, but --date-order says the day is"),
            DateOrder.MonthFirst => monthFirst ?? throw new InputException($"'{text}' has the day first, but --date-order says the month is"),

            // Only day-first countries write dates with dots.
            _ when dayFirst is null || monthFirst is null || dayFirst == monthFirst || Dotted().IsMatch(text) => dayFirst ?? monthFirst.GetValueOrDefault(),
            _ => throw new InputException(FormattableString.Invariant(
                $"'{text}' could be {dayFirst.Value.Start:d MMMM} or {monthFirst.Value.Start:d MMMM}; settle it with --date-order dmy or --date-order mdy")),
        };
    }

    private static WallTime? Read(string text, DateOrder order)
    {
        var match = Shape().Match(text.Trim());
        int Number(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        if (!match.Success)
        {
            return null;
        }

        var (day, month) = !match.Groups["a"].Success ? (Number("day"), match.Groups["name"].Success ? MonthOf(match.Groups["name"].Value) : Number("month"))
            : order == DateOrder.DayFirst ? (Number("a"), Number("b")) : (Number("b"), Number("a"));
        var year = Number("year") + (match.Groups["year"].Length == 2 ? 2000 : 0);
        var (hour, half) = (Number("hour"), match.Groups["half"].Value.ToUpperInvariant());
        var time = new TimeSpan(half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0), Number("minute"), Number("second"));
        var isValid = year is >= 1900 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            && time <= TimeSpan.FromDays(1) && (half.Length == 0 || hour is >= 1 and <= 12);
        return isValid ? new WallTime(new DateTime(year, month, day) + time, match.Groups["hour"].Success) : null;
    }

    private static int MonthOf(string name) =>
        Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1;

    [GeneratedRegex(
        """
        ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        (?: (?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})
          | (?<a>[0-9]{1,2})[-/.]\s?(?<b>[0-9]{1,2})[-/.]\s?(?<year>[0-9]{4}|[0-9]{2})
          | (?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?[-/\s]*(?<name>[a-z]{3,9})\.?[-/,\s]+(?<year>[0-9]{4}|[0-9]{2})
          | (?<name>[a-z]{3,9})\.?\s+(?<day>[0-9]{1,2})(?:st|nd|rd|th)?,?\s+(?<year>[0-9]{4}) )
        (?: (?:T|,?\s+(?:at\s+)?)(?<hour>[0-9]{1,2})
            (?: [:.h](?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,][0-9]+)?)?(?:\s*(?<half>[ap])\.?m\.?)? | \s*(?<half>[ap])\.?m\.? ) )?\z
        """,
        AnyCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    [GeneratedRegex(@"^[^0-9]*[0-9]{1,2}\.\s?[0-9]{1,2}\.")]
    private static partial Regex Dotted();

    [GeneratedRegex(@":[0-9]{2}(?:\.[0-9]+)?\s?(?:Z|UTC|GMT|[+-][0-9]{2}:?[0-9]{2})\z", AnyCase)]
    private static partial Regex Zone();
}
