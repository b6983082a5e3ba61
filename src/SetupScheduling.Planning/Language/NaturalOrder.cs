using System.Text.RegularExpressions;

namespace SetupScheduling.Planning.Language;

/// <summary>Sorts names as people do, with L2 before L10, and the same way in every culture.</summary>
internal static partial class NaturalOrder
{
    /// <summary>More digits than any machine's number has.</summary>
    private const int NumberWidth = 20;

    public static IEnumerable<T> InNaturalOrder<T>(this IEnumerable<T> items, Func<T, string?> nameOf) =>
        items.OrderBy(item => KeyOf(nameOf(item) ?? ""), StringComparer.OrdinalIgnoreCase);

    private static string KeyOf(string name) =>
        Digits().Replace(name, digits => digits.Value.PadLeft(NumberWidth, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
