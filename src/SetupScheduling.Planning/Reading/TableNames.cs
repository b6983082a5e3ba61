using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Reading;

/// <summary>How options name a table: by its worksheet or its file, or in full where two share that name.</summary>
internal static class TableNames
{
    public static bool Names(string name, Sheet sheet) => AreEqual(name, Short(sheet)) || AreEqual(name, Full(sheet));

    /// <summary>The short name, unless another of the tables has it too.</summary>
    public static string Of(Sheet sheet, IEnumerable<Sheet> tables) =>
        tables.Count(other => AreEqual(Short(other), Short(sheet))) > 1 ? Full(sheet) : Short(sheet);

    /// <summary>Null where the options say nothing of this table.</summary>
    public static TableOptions? OptionsFor(Sheet sheet, SheetOptions options) =>
        options.ChangeoverTables.FirstOrDefault(entry => Names(entry.Key, sheet)).Value;

    private static string Short(Sheet sheet) => sheet.Name ?? Path.GetFileName(sheet.File);

    private static string Full(Sheet sheet) => sheet.Name is null ? sheet.File : $"{sheet.File}[{sheet.Name}]";

    private static bool AreEqual(string first, string second) =>
        Spelling.Plain(first).Equals(Spelling.Plain(second), StringComparison.OrdinalIgnoreCase);
}
