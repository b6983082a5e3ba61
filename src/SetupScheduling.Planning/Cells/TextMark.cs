namespace SetupScheduling.Planning.Cells;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static class TextMark
{
    /// <summary>Text that only looks marked gets a mark too, so that <see cref="Remove"/> gives it back.</summary>
    public static string Add(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Remove(string text) => text is ['\'', .. var rest] && LooksLikeFormula(rest) ? rest : text;

    private static bool LooksLikeFormula(string text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
