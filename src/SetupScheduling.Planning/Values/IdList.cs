using System.Text.RegularExpressions;

namespace SetupScheduling.Planning.Values;

/// <summary>Several ids in one cell. An id that holds a separator may stand in quotes.</summary>
internal static partial class IdList
{
    public static string Join(IEnumerable<string> ids) => string.Join("; ", ids.Select(Quoted));

    /// <summary>
    /// Ids may hold spaces and commas themselves, so text is only split where it is no id as it stands.
    /// </summary>
    public static List<string> Split(string text, Func<string, bool> isId)
    {
        IEnumerable<string> Parts(string whole, char separator) => isId(whole)
            ? [whole]
            : whole.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var ids = (isId(text) ? [text] : Items(text))
            .SelectMany(item => Parts(item, ','))
            .SelectMany(part => Parts(part, ' '));
        return [.. ids.Where(id => id != "-" || isId(id))];
    }

    /// <summary>Undoes <see cref="Join"/>.</summary>
    public static List<string> Items(string text) =>
    [
        .. Item().Matches(text).Select(item => item.Groups["quoted"].Success
            ? item.Groups["quoted"].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
            : item.Value.Trim()),
    ];

    private static string Quoted(string id) =>
        id.AsSpan().ContainsAny(";|\n\"") ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : id;

    [GeneratedRegex("""(?:"(?<quoted>(?:[^"]|"")+)"(?=\s*(?:[;|\n]|\z)))|[^;|\s][^;|\n]*""")]
    private static partial Regex Item();
}
