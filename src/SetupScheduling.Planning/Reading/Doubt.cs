using System.Text.Json;

namespace SetupScheduling.Planning.Reading;

/// <summary>
/// The kinds of warning that have no flag of their own. Their names are the values of --accept, and stay.
/// </summary>
internal enum Doubt
{
    Attributes,
    Corner,
    Dates,
    Diagonal,
    Finished,
    Frozen,
    LineBreaks,
    NoChangeovers,
    OneLine,
    Ranks,
    SharedIds,
    Shifts,
    Times,
    Totals,
    Typos,
    UnusedRows,
}

internal static class Doubts
{
    public static string NameOf(Doubt doubt) => JsonNamingPolicy.KebabCaseLower.ConvertName(doubt.ToString());

    public static HashSet<Doubt> Parse(IEnumerable<string> names)
    {
        var known = Enum.GetValues<Doubt>().ToDictionary(NameOf, StringComparer.OrdinalIgnoreCase);
        Doubt Find(string name) => known.TryGetValue(name, out var doubt)
            ? doubt
            : throw new InputException($"--accept takes {string.Join(", ", known.Keys)}, not '{name}'");
        return [.. names.Select(Find)];
    }
}
