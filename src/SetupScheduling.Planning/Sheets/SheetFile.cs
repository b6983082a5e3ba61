using SetupScheduling.Formats;

namespace SetupScheduling.Planning.Sheets;

/// <summary>Opens a file as sheets, telling a workbook from a text table by its content.</summary>
internal static class SheetFile
{
    public static bool IsWorkbook(InputFile file) => file.Content.Span is [(byte)'P', (byte)'K', < 9, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Open(InputFile file, ICollection<string> notes)
    {
        if (IsWorkbook(file))
        {
            return WorkbookReader.Read(file, notes);
        }

        if (file.Encoding.IsSingleByte)
        {
            notes.Add($"{file.Name} is not Unicode, and was read as Windows-1252.");
        }

        return [TextTableReader.Read(file)];
    }

    public static InputException Fault(InputFile file, string cause, string? place = null) => new([new InputError(file.Name, place, cause)]);
}
