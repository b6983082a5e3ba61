using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Changeovers;

/// <summary>The times of one matrix or list, for one machine or for all.</summary>
internal abstract class ChangeoverTable(Sheet sheet, OrderFacts orders)
{
    public const int Forbidden = -1;
    public const int Missing = -2;

    public Sheet Sheet => sheet;

    public Labels From { get; } = new(orders.StarredNames);

    public Labels To { get; } = new(orders.StarredNames);

    /// <summary>Null for every machine.</summary>
    public string? Line { get; set; }

    /// <summary>Words that may say which attribute this is, as in "Tool from".</summary>
    public IReadOnlyList<string> Subject { get; init; } = [];

    public bool HasDefault => From.IndexOf(Labels.Any) is not null || To.IndexOf(Labels.Any) is not null;

    public IEnumerable<string> Names =>
        From.Cells.Concat(To.Cells).Select(cell => cell.Text).Where(label => !From.IsPattern(label));

    public bool Knows(string name) => From.Knows(name) || To.Knows(name);

    /// <summary>The minutes of the entry with exactly these labels, or one of the two constants.</summary>
    public abstract int Entry(int from, int to);

    /// <summary>The minutes of the entry that wins among those that apply, or one of the two constants.</summary>
    public abstract int Find(int[] from, int[] to);
}
