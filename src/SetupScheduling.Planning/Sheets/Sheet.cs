namespace SetupScheduling.Planning.Sheets;

/// <summary>The non-empty rows of a text table or of one worksheet.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Name">The worksheet's name; null for a text table.</param>
/// <param name="Rows">Rows may differ in length.</param>
internal sealed record Sheet(string File, string? Name, IReadOnlyList<Row> Rows)
{
    /// <summary>How far down a header is looked for, past titles.</summary>
    public const int HeaderSearchDepth = 30;

    public const int MaxColumns = 5_100;

    /// <summary>The separator of a text table.</summary>
    public char? Delimiter { get; init; }

    public InputError Error(string cause) => new(File, Name is null ? null : $"sheet '{Name}'", cause);

    public InputError Error(Cell cell, string cause) => new(File, Name is null ? $"cell {cell.Address}" : $"sheet '{Name}', cell {cell.Address}", cause);
}

/// <summary>A row, which reads as empty beyond its last cell.</summary>
internal sealed record Row(int Number, IReadOnlyList<Cell> Cells)
{
    public Cell this[int column] => column < Cells.Count ? Cells[column] : new Cell("", null, Number, column);

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsEmpty);
}
