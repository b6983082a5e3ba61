using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using SetupScheduling.Formats;
using Xlsx = DocumentFormat.OpenXml.Spreadsheet;

namespace SetupScheduling.Planning.Cells.Workbooks;

/// <summary>
/// An open xlsx file. Only its list of sheets, its formats and its cells are read, so comments, pivot tables and
/// formulas cannot make it fail.
/// </summary>
internal sealed class Workbook : IDisposable
{
    /// <summary>For the parts that are held in memory whole.</summary>
    private const long MaxPartBytes = 128 << 20;

    /// <summary>Worksheets are streamed, so only time limits them.</summary>
    private const long MaxWorksheetBytes = 1 << 30;

    private readonly SpreadsheetDocument _document;

    private Workbook(InputFile file, Stream content)
    {
        File = file.Name;
        _document = SpreadsheetDocument.Open(content, isEditable: false);
        var part = _document.WorkbookPart ?? throw new InvalidDataException("it has no worksheets");
        var root = part.Workbook ?? throw new InvalidDataException("it has no worksheets");
        Values = new WorkbookValues(part, root.WorkbookProperties?.Date1904?.Value ?? false);
        AsksForCalculation = root.CalculationProperties?.FullCalculationOnLoad?.Value ?? false;
        foreach (var sheet in root.Sheets?.Elements<Xlsx.Sheet>() ?? [])
        {
            if (part.TryGetPartById(sheet.Id?.Value ?? "", out var found) && found is WorksheetPart cells)
            {
                var isVisible = sheet.State?.InnerText is null or "visible";
                (isVisible ? Sheets : HiddenSheets).Add(new Worksheet(this, sheet.Name?.Value ?? "", cells));
            }
        }
    }

    public string File { get; }

    public List<Sheet> Sheets { get; } = [];

    public List<Sheet> HiddenSheets { get; } = [];

    public WorkbookValues Values { get; }

    /// <summary>Programs that write formulas, but cannot calculate them, set this.</summary>
    public bool AsksForCalculation { get; }

    public static Workbook Open(InputFile file) => Guard(file.Name, () =>
    {
        var content = new MemoryStream(file.Content.ToArray(), writable: false);
        RefuseIfOversized(file, content);
        return new Workbook(file, content);
    });

    /// <summary>
    /// The zip, XML and workbook layers each have many ways to fail, and all mean one thing to a planner.
    /// </summary>
    public static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            var cause = $"the workbook is damaged or is not an .xlsx file ({error.Message})";
            throw FileFault.Of(file, cause);
        }
    }

    public static XmlReader Stream(OpenXmlPart part) => XmlReader.Create(
        part.GetStream(FileMode.Open, FileAccess.Read),
        new XmlReaderSettings { CloseInput = true, CheckCharacters = false });

    public void Dispose() => _document.Dispose();

    /// <summary>The zip reader never yields more than an entry's declared length, so that can be trusted.</summary>
    private static void RefuseIfOversized(InputFile file, Stream content)
    {
        using var zip = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
        foreach (var entry in zip.Entries)
        {
            var isStreamedOrUnread = Array.Exists(
                ["/worksheets/", "/pivotCache/", "/media/"],
                folder => entry.FullName.Contains(folder, StringComparison.OrdinalIgnoreCase));
            var limit = isStreamedOrUnread ? MaxWorksheetBytes : MaxPartBytes;
            if (entry.Length > limit)
            {
                var cause = $"the workbook unpacks to more than {limit >> 20} MB; copy what is needed to a new one";
                throw FileFault.Of(file.Name, cause);
            }
        }
    }
}
