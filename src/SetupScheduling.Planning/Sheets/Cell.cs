namespace SetupScheduling.Planning.Sheets;

/// <summary>One cell of a sheet.</summary>
/// <param name="Text">As shown, trimmed.</param>
/// <param name="Value">A workbook's own double, DateTime or TimeSpan, which needs no parsing; null for text.</param>
/// <param name="Row">From 1, as a spreadsheet counts.</param>
/// <param name="Column">From 0.</param>
internal readonly record struct Cell(string Text, object? Value, int Row, int Column)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether a date cell's format shows a time, so that midnight means midnight and not the whole day.</summary>
    public bool ShowsTime { get; init; }

    public string Address => $"{ColumnName(Column)}{Row}";

    public static string ColumnName(int column) => (column >= 26 ? ColumnName((column / 26) - 1) : "") + (char)('A' + (column % 26));

    /// <summary>Trims, and evens out what looks the same on screen: no-break and zero-width spaces, and decomposed accents.</summary>
    public static string Clean(string text)
    {
        var cleaned = text.Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\u200B", "", StringComparison.Ordinal).Replace("\uFEFF", "", StringComparison.Ordinal).Trim();
        try
        {
            return cleaned.Normalize();
        }
        catch (ArgumentException)
        {
            return cleaned;
        }
    }
}
