using System.Globalization;
using System.Text.RegularExpressions;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Values;

/// <summary>Reads lengths of time as whole minutes. Faults are <see cref="InputException"/>s without a place.</summary>
internal sealed partial class DurationParser(NumberParser numbers)
{
    /// <summary>About 1,900 years, so that sums stay far from overflow.</summary>
    private const long MaxMinutes = 1_000_000_000;

    /// <summary>How many values were not whole minutes.</summary>
    public int RoundedCount { get; private set; }

    /// <summary>The unit that a header or a suffix names, in minutes.</summary>
    public static decimal? UnitOf(string word) => word.ToUpperInvariant() switch
    {
        "M" or "MIN" or "MINS" or "MINUTE" or "MINUTES" or "MINUTEN" => 1,
        "H" or "HR" or "HRS" or "HOUR" or "HOURS" or "STD" or "STUNDEN" or "HEURES" => 60,
        "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => 1m / 60,
        _ => null,
    };

    public static decimal? UnitOf(DurationUnit? unit) => unit switch { DurationUnit.Minutes => 1, DurationUnit.Hours => 60, _ => null };

    /// <param name="cell">A number, h:mm, or a number with its unit, as in 90 min or 1h30.</param>
    /// <param name="unit">The minutes that a bare number counts.</param>
    /// <param name="mayBeNegative">True for a point in time that is given as an offset.</param>
    public long Parse(Cell cell, decimal unit, bool mayBeNegative = false)
    {
        var minutes = Math.Round(cell.Value is TimeSpan span ? (decimal)span.TotalMinutes : Minutes(cell, unit), 6);
        if ((minutes < 0 && !mayBeNegative) || Math.Abs(minutes) > MaxMinutes)
        {
            throw new InputException($"'{cell.Text}' is {(minutes < 0 ? "negative" : "too long")}");
        }

        RoundedCount += minutes == Math.Round(minutes) ? 0 : 1;
        return (long)Math.Round(minutes, MidpointRounding.AwayFromZero);
    }

    private decimal Minutes(Cell cell, decimal unit)
    {
        if (Clock().Match(cell.Text) is { Success: true } clock)
        {
            decimal Part(string name) => clock.Groups[name].Success ? decimal.Parse(clock.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
            return (Part("h") * 60) + Part("m") + (Part("s") / 60);
        }

        if (WithUnit().Match(cell.Text) is { Success: true } named && UnitOf(named.Groups[2].Value) is { } own)
        {
            return numbers.Parse(named.Groups[1].Value.Trim()) * own;
        }

        return NumberParser.LooksLikeNumber(cell)
            ? numbers.Parse(cell) * unit
            : throw new InputException($"'{cell.Text}' is not a length of time; write it as 90, 1:30 or 1.5 h");
    }

    [GeneratedRegex(@"^(?<h>[0-9]{1,7})(?::(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9]))?| ?h ?(?<m>[0-5]?[0-9]) ?(?:m|min)?)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Clock();

    [GeneratedRegex(@"^([-+0-9., ]+)([A-Za-z]+)\.?\z")]
    private static partial Regex WithUnit();
}
