using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Saved;

/// <summary>Values that belong to machines, in the cells of one column: "Red", or "L1=Red; L2=White".</summary>
internal static class LineItems
{
    /// <summary>Well within what a workbook's cell holds.</summary>
    private const int ItemsPerCell = 500;

    /// <summary>As few cells as will do, and at most so many.</summary>
    public static List<string> Join(IEnumerable<(string? Line, string? Value)> items, int mostCells)
    {
        var texts = items.Where(item => item.Value is not null)
            .Select(item => item.Line is null && !item.Value!.Contains('=') ? item.Value : $"{item.Line}={item.Value}")
            .ToList();
        var perCell = Math.Max(ItemsPerCell, 1 + (texts.Count / Math.Max(1, mostCells)));
        return [.. texts.Chunk(perCell).Select(IdList.Join)];
    }

    public static IEnumerable<(string? Line, string Value)> Split(IEnumerable<string> cells) =>
        cells.SelectMany(IdList.Items).Select(item => item.Split('=', 2) switch
        {
            [{ Length: > 0 } line, var value] => (line, value),
            var parts => ((string?)null, parts[^1]),
        });
}
