namespace SetupScheduling.Planning.Cells;

/// <summary>A row, which reads as empty beyond its last cell.</summary>
internal sealed class Row(int number, CellValue[] values)
{
    public int Number => number;

    /// <summary>In a text table, this counts empty cells at the end too.</summary>
    public int Width => values.Length;

    public bool IsHidden { get; init; }

    public Cell this[int column] => new(column < values.Length ? values[column] : CellValue.Empty, number, column);

    public IEnumerable<Cell> Filled =>
        Enumerable.Range(0, values.Length).Select(column => this[column]).Where(cell => !cell.IsEmpty);

    /// <summary>The same row with more values, from a column beyond its last.</summary>
    public Row WithMore(IEnumerable<CellValue> more, int first) =>
        new(number, [.. values, .. Enumerable.Repeat(CellValue.Empty, first - Width), .. more]) { IsHidden = IsHidden };

    /// <summary>The same row with one value from a first to a last column.</summary>
    public Row With(CellValue value, int first, int last)
    {
        CellValue[] changed = [.. values, .. Enumerable.Repeat(CellValue.Empty, Math.Max(0, last + 1 - Width))];
        changed.AsSpan(first..(last + 1)).Fill(value);
        return new Row(number, changed) { IsHidden = IsHidden };
    }
}
