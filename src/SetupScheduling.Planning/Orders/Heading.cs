using System.Text.RegularExpressions;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>A header's text as a name that ignores case, spaces and punctuation, and the unit that it states.</summary>
/// <param name="Name">Upper-case letters and digits.</param>
/// <param name="Unit">In minutes.</param>
/// <param name="NamesDays">Whether it counts days or weeks, whose working length only the planner knows.</param>
internal readonly partial record struct Heading(string Name, decimal? Unit, bool NamesDays)
{
    public static Heading Of(string text)
    {
        // "h:mm" is a format, and says that a bare number is hours.
        var plain = ClockFormat().Replace(text, " h ");
        var words = Word().Matches(plain).Select(word => word.Value.ToUpperInvariant()).ToList();
        var name = Word().Matches(Bracketed().Replace(plain, " ")).Select(word => word.Value.ToUpperInvariant()).ToList();
        while (name.Count > 1 && (DurationParser.UnitOf(name[^1]) is not null || name[^1] is "IN" or "DAYS" or "WEEKS"))
        {
            name.RemoveAt(name.Count - 1);
        }

        return new Heading(string.Concat(name), words.Select(DurationParser.UnitOf).LastOrDefault(unit => unit is not null), words.Any(word => word is "D" or "DAYS" or "WEEKS"));
    }

    /// <summary>The minutes that a bare number under this heading counts.</summary>
    public decimal UnitOr(decimal fallback) => NamesDays ? throw new InputException("days and weeks have no fixed working length; give minutes or hours") : Unit ?? fallback;

    /// <summary>The s of "customer's" is not seconds.</summary>
    [GeneratedRegex(@"(?<![\p{L}\p{N}]|\p{L}['’])[\p{L}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\bhh?:mm(:ss)?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ClockFormat();
}
