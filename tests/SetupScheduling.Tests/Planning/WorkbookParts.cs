using System.IO.Compression;
using System.Text;
using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Cells.Workbooks;

namespace SetupScheduling.Tests.Planning;

/// <summary>A workbook as the XML of its parts, to store what a well-behaved library would not write.</summary>
internal sealed class WorkbookParts : Dictionary<string, string>
{
    public const string Book = "xl/workbook.xml";
    public const string Links = "xl/_rels/workbook.xml.rels";
    public const string Sheet = "xl/worksheets/sheet1.xml";
    public const string Strings = "xl/sharedStrings.xml";
    public const string Styles = "xl/styles.xml";

    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Package = "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'";

    /// <param name="rows">The content of sheetData. The shared strings are Order, Minutes and Due.</param>
    /// <param name="format">Of style 1: a code, or the id of a built-in format.</param>
    public WorkbookParts(string rows, string format = "yyyy-mm-dd hh:mm")
    {
        var id = format.All(char.IsAsciiDigit) ? format : "164";
        this["_rels/.rels"] = $"<Relationships {Package}>{Link("officeDocument", Book)}</Relationships>";
        this[Book] = $"<workbook {Main} xmlns:r='{Types}'><workbookPr/>"
            + "<sheets><sheet name='Orders' sheetId='1' r:id='worksheet'/></sheets></workbook>";
        this[Links] = $"<Relationships {Package}>{Link("worksheet", "worksheets/sheet1.xml")}"
            + $"{Link("styles", "styles.xml")}{Link("sharedStrings", "sharedStrings.xml")}</Relationships>";
        this[Strings] = $"<sst {Main}><si><t>Order</t></si><si><t>Minutes</t></si><si><t>Due</t></si></sst>";
        this[Styles] = $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts>"
            + $"<cellXfs><xf numFmtId='0'/><xf numFmtId='{id}'/></cellXfs></styleSheet>";
        this[Sheet] = $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>";
    }

    public static string Link(string kind, string target) =>
        $"<Relationship Id='{kind}' Type='{Types}/{kind}' Target='{target}'/>";

    public static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public WorkbookParts Edit(string part, string old, string replacement)
    {
        Assert.Contains(old, this[part], StringComparison.Ordinal);
        this[part] = this[part].Replace(old, replacement, StringComparison.Ordinal);
        return this;
    }

    public InputFile ToFile(Func<string, string>? rename = null, Encoding? encoding = null)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, xml) in this)
            {
                using var entry = zip.CreateEntry(rename?.Invoke(path) ?? path, CompressionLevel.NoCompression).Open();
                entry.Write((encoding ?? Encoding.UTF8).GetBytes(xml));
            }
        }

        return new InputFile("book.xlsx", bytes.ToArray());
    }

    public List<Row> Rows(Encoding? encoding = null)
    {
        using var workbook = Workbook.Open(ToFile(encoding: encoding));
        return workbook.Sheets[0].ReadAll(100, "a test");
    }
}
