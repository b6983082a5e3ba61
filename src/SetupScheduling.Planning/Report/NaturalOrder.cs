using System.Text.RegularExpressions;

namespace SetupScheduling.Planning.Report;

/// <summary>Sorts names as people do, with L2 before L10.</summary>
internal static partial class NaturalOrder
{
    /// <summary>Numbers are padded to this many digits, so that they compare as text.</summary>
    private const int Digits = 20;

    public static IEnumerable<T> Of<T>(IEnumerable<T> items, Func<T, string?> nameOf) => items.OrderBy(
        item => Number().Replace(nameOf(item) ?? "", number => number.Value.PadLeft(Digits, '0')),
        StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
