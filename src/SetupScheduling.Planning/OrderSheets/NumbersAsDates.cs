using System.Globalization;
using System.Text.RegularExpressions;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>
/// The ways in which a plain number can be a date. Each only counts if it gives dates near the start.
/// </summary>
internal sealed partial class NumbersAsDates(DateTime start, DateOrder? order, NumberParser numbers)
{
    private const int YearsBefore = 3;
    private const int YearsAfter = 10;

    /// <summary>A spreadsheet's count of days, which shows when a date has lost its format.</summary>
    public WallTime? Serial(CellValue value)
    {
        const int LastSerial = 100_000;
        const int MinutesPerDay = 24 * 60;
        if (NumberParser.Roughly(value) is not (> 0 and < LastSerial) || value.Text.Length < 5)
        {
            return null;
        }

        var minutes = Math.Round(numbers.Parse(value) * MinutesPerDay);
        return minutes < LastSerial * MinutesPerDay
            ? IfNear(new WallTime(DateTime.FromOADate(0).AddMinutes((double)minutes), minutes % MinutesPerDay != 0))
            : null;
    }

    /// <summary>The one layout of digits, such as 270104, that suits all the values; otherwise null.</summary>
    public Func<CellValue, WallTime?>? Digits(List<CellValue> values)
    {
        string[] layouts = order switch
        {
            DateOrder.DayFirst => ["ddMMyy", "ddMMyyyy"],
            DateOrder.MonthFirst => ["MMddyy", "MMddyyyy"],
            _ => ["yyMMdd", "ddMMyy", "ddMMyyyy", "MMddyy", "MMddyyyy"],
        };
        var suiting = layouts.Where(layout => values.TrueForAll(value => InLayout(value, layout) is not null)).ToList();
        return suiting is [var first, ..] ? value => InLayout(value, first) : null;
    }

    /// <summary>Such as 04.01, which is no likely time after the start in minutes or with a leading zero.</summary>
    public WallTime? DayAndMonth(CellValue value)
    {
        try
        {
            return TwoParts().IsMatch(value.Text) ? new DateParser(order, start).Parse(value.Text) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{2}\z")]
    private static partial Regex TwoParts();

    /// <summary>A number has lost its leading zero.</summary>
    private WallTime? InLayout(CellValue value, string layout)
    {
        var digits = value.Text.Length == layout.Length - 1 ? "0" + value.Text : value.Text;
        var isDate = DateTime.TryParseExact(digits, layout, CultureInfo.InvariantCulture, default, out var date);
        return isDate ? IfNear(new WallTime(date, HasTime: false)) : null;
    }

    private WallTime? IfNear(WallTime time) =>
        time.Start.Year - start.Year is >= -YearsBefore and <= YearsAfter ? time : null;
}
