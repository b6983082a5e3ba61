using System.Xml;
using SetupScheduling.Formats;

namespace SetupScheduling.Planning.Cells.Workbooks;

/// <summary>
/// An open xlsx file. Only its list of sheets, its formats and its cells are read, so comments, pivot tables and
/// formulas cannot make it fail.
/// </summary>
internal sealed class Workbook : IDisposable
{
    private const string UsualPath = "xl/workbook.xml";

    private Workbook(InputFile file)
    {
        File = file.Name;
        Package = new WorkbookPackage(file);
        var path = Package.LinksOf("").Find(link => link.Kind == "officedocument")?.Path ?? UsualPath;
        var links = Package.LinksOf(path);
        string? PathOf(string kind)
        {
            var usual = WorkbookPackage.Resolve(path, $"{kind}.xml");
            return links.Find(link => link.Kind == kind)?.Path ?? (Package.Has(usual) ? usual : null);
        }

        var strings = WorkbookStrings.ReadShared(Package, PathOf("sharedstrings"));
        var formats = CellFormats.Read(Package, PathOf("styles"));
        var countsFrom1904 = false;
        using var xml = Package.Open(path);
        foreach (var child in xml.LocalName == "workbook" ? xml.Children() : [])
        {
            switch (child.LocalName)
            {
                case "workbookPr":
                    countsFrom1904 |= child.IsSet("date1904");
                    break;
                case "calcPr":
                    AsksForCalculation = child.IsSet("fullCalcOnLoad");
                    break;
                case "sheets":
                    AddSheets(child, links);
                    break;
            }
        }

        Values = Sheets.Count + HiddenSheets.Count > 0
            ? new WorkbookValues(strings, formats, new WorkbookTimes(countsFrom1904))
            : throw new InvalidDataException("it has no worksheets");
    }

    public string File { get; }

    public WorkbookPackage Package { get; }

    public List<Sheet> Sheets { get; } = [];

    public List<Sheet> HiddenSheets { get; } = [];

    public WorkbookValues Values { get; }

    /// <summary>Programs that write formulas, but cannot calculate them, set this.</summary>
    public bool AsksForCalculation { get; }

    public static Workbook Open(InputFile file) =>
        Guard(cause => FileFault.Of(file.Name, cause), () => new Workbook(file));

    /// <summary>
    /// The zip, XML and workbook layers each have many ways to fail, and all mean one thing to a planner.
    /// </summary>
    public static T Guard<T>(Func<string, InputException> fault, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw fault($"the workbook is damaged or is not an .xlsx file ({error.Message})");
        }
    }

    public void Dispose() => Package.Dispose();

    /// <summary>The attribute r:id, whose namespace differs in Strict workbooks.</summary>
    private static string? LinkIdOf(XmlReader sheet)
    {
        string? id = null;
        while (sheet.MoveToNextAttribute())
        {
            id = sheet.LocalName == "id" && sheet.Value.Length > 0 ? sheet.Value : id;
        }

        sheet.MoveToElement();
        return id;
    }

    private void AddSheets(XmlReader list, List<PartLink> links)
    {
        foreach (var sheet in list.Children("sheet"))
        {
            var id = LinkIdOf(sheet);
            var link = links.Find(link => link.Id == id);

            // Charts and macros are listed too. A sheet whose link is lost stays, so that it is not missed in silence.
            if (id is not null && link is null or { Kind: "worksheet" })
            {
                var name = WorkbookStrings.Unescape(sheet.GetAttribute("name") ?? "");
                var isHidden = sheet.Attribute("state")?.ToLowerInvariant() is "hidden" or "veryhidden";
                (isHidden ? HiddenSheets : Sheets).Add(new Worksheet(this, name, link?.Path));
            }
        }
    }
}
