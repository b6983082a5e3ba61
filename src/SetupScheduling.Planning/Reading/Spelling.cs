using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Reading;

/// <summary>Headers and names as an option gives them.</summary>
internal static class Spelling
{
    /// <summary>On one line and without quotes, since a line of an options file can hold neither.</summary>
    public static string Plain(string name)
    {
        var unquoted = CellValue.Clean(name).Replace("\"", "", StringComparison.Ordinal);
        return string.Join(' ', unquoted.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
