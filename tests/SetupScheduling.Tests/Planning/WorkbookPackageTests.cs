using System.Text;
using SetupScheduling.Formats;
using SetupScheduling.Planning;
using static SetupScheduling.Tests.Planning.WorkbookParts;

namespace SetupScheduling.Tests.Planning;

/// <summary>The many ways in which programs lay out a workbook's parts and rows.</summary>
public class WorkbookPackageTests
{
    private const string Header = "<row r='1'><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>";
    private const string Due = "<c r='C2' s='1'><v>46391.25</v></c>";
    private const string Work = "<c r='A2' t='str'><v>A</v></c><c r='B2'><v>90</v></c>";
    private const string Order = $"<row r='2'>{Work}{Due}</row>";

    private const string Offer =
        "<mc:AlternateContent xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006'>";

    private static readonly Job Expected = new("A", 90) { Due = 6 * 60 };

    private readonly WorkbookParts _parts = new(Header + Order);

    [Fact]
    public void A_lost_header_is_refused()
    {
        _parts.Edit(Sheet, "<v>2</v>", "<v>99</v>");
        AssertRefused("sheet 'Orders', cell C1", "has lost the text");
    }

    [Fact]
    public void Paths_may_have_backslashes_a_leading_slash_or_another_letter_case()
    {
        Assert.Equal(Expected, Read(_parts.ToFile(path => path.Replace('/', '\\'))));
        Assert.Equal(Expected, Read(_parts.ToFile(path => "/" + path)));
        Assert.Equal(Expected, Read(_parts.ToFile(path => path.ToUpperInvariant())));
    }

    [Theory]
    [InlineData(Links, "worksheets/sheet1", "/xl/worksheets/sheet1")]
    [InlineData(Links, "worksheets/sheet1", "xl/worksheets/sheet1")]
    [InlineData(Links, "worksheets/sheet1", @"..\xl\.\Worksheets\sheet%31")]
    [InlineData(Links, "/sharedStrings'", "/unknown'")]
    [InlineData(Book, "sheetId='1'", "sheetId='' state='show'")]
    [InlineData(Book, "<workbookPr/>", "<workbookPr date1904=''/>")]
    [InlineData(Book, "</sheets>", "<sheet name='Module' state='veryHidden' r:id=''/></sheets>")]
    [InlineData(Book, "</sheets>", "<sheet name='Lost' state='hidden' r:id='lost'/></sheets>")]
    [InlineData(Styles, "numFmtId='0'", "numFmtId='' fontId='x'")]
    [InlineData(Styles, "</cellXfs>", "</cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='0'/></dxf></dxfs>")]
    [InlineData(Sheet, Header + Order, Order + Header)]
    [InlineData(Sheet, Due, $"</row><row r='2'>{Due}")]
    [InlineData(Sheet, "<row r='2'>", "<row r=''>")]
    [InlineData(Sheet, "</sheetData>", "</sheetData><mergeCells><mergeCell ref='2:2'/><mergeCell/></mergeCells>")]
    public void Loosely_written_parts_are_read(string part, string old, string replacement) =>
        Assert.Equal(Expected, Read(_parts.Edit(part, old, replacement).ToFile()));

    [Theory]
    [InlineData(Styles, "<xf numFmtId='0'/>", "<xf numFmtId='14'/>")]
    [InlineData(Styles, "<numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm'/>", "<numFmt numFmtId='164'/>")]
    [InlineData(Strings, "<si><t>Order</t></si>", "<si><t>Other</t></si>")]
    [InlineData(Strings, "<t>Minutes</t>", "<t>Hours</t>")]
    [InlineData(Sheet, Order, $"<row r='3'>{Work}</row>")]
    public void Content_that_is_offered_twice_counts_once(string part, string content, string extended)
    {
        var choice = $"{Offer}<mc:Choice Requires='x'>";
        var both = $"{choice}{extended}</mc:Choice><mc:Fallback>{content}</mc:Fallback></mc:AlternateContent>";
        Assert.Equal(Expected, Read(_parts.Edit(part, content, both).ToFile()));
        var withoutFallback = $"{choice}{content}</mc:Choice></mc:AlternateContent>";
        Assert.Equal(Expected, Read(_parts.Edit(part, both, withoutFallback).ToFile()));
    }

    [Fact]
    public void A_strict_workbook_has_other_namespaces()
    {
        foreach (var part in new[] { "_rels/.rels", Book, Links })
        {
            _parts.Edit(part, "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
        }

        foreach (var part in new[] { Book, Sheet, Strings, Styles })
        {
            _parts.Edit(part, "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml");
        }

        _parts.Edit(Sheet, Due, "<c t='d' s='1'><v>2027-01-04T05:59:59.9999999999984025</v></c>");
        Assert.Equal(Expected, Read(_parts.ToFile()));
    }

    [Fact]
    public void Parts_that_are_not_needed_may_be_missing_damaged_or_foreign()
    {
        var links = Link("calcChain", "calcChain.xml") + Link("theme", "theme.xml") + Link("hyperlink", "mailto:a b@%");
        _parts.Edit(Links, "</Relationships>", $"{links}{Link("chartsheet", "chart.xml")}</Relationships>");
        _parts.Edit(Book, "<sheets>", "<sheets><sheet name='Chart' r:id='chartsheet'/>");
        _parts["xl/theme.xml"] = "<unclosed";
        _parts["xl/embeddings/drawing.odg"] = "application/vnd.oasis.opendocument.graphics";
        _parts.Remove("_rels/.rels");
        Assert.Equal(Expected, Read(_parts.ToFile()));
    }

    [Theory]
    [InlineData(Book, null, "its part xl/workbook.xml is missing")]
    [InlineData(Sheet, "sheet 'Orders'", "its part xl/worksheets/sheet1.xml is missing")]
    [InlineData(Strings, "sheet 'Orders'", "the part with its texts is missing")]
    [InlineData(Styles, "sheet 'Orders', cell C2", "could be a number, a date or a time")]
    public void A_part_that_is_needed_is_missed(string part, string? place, string cause)
    {
        _parts.Remove(part);
        AssertRefused(place, cause);
    }

    [Fact]
    public void Two_versions_of_a_part_are_refused()
    {
        _parts["xl/Styles.xml"] = "<styleSheet/>";
        AssertRefused(null, "two different parts called xl/styles.xml");
    }

    [Fact]
    public void Two_versions_of_a_row_are_refused_where_they_differ()
    {
        _parts.Edit(Sheet, Order, Order + Order.Replace("90", "45"));
        AssertRefused("sheet 'Orders', cell B2", "two values for this cell");
    }

    [Fact]
    public void A_row_without_a_number_is_where_its_cells_say() => Assert.Equal(
        [7, 8], new WorkbookParts("<row><c r='B7'><v>1</v></c></row><row><c><v>2</v></c></row>").Rows()
            .Select(row => row.Number));

    [Fact]
    public void A_part_may_declare_a_code_page()
    {
        _parts.Edit(Strings, "<sst", "<?xml version='1.0' encoding='windows-1251'?><sst").Edit(Strings, "Due", "Срок");
        Assert.Equal("Срок", _parts.Rows(CodePagesEncodingProvider.Instance.GetEncoding(1251))[0][2].Text);
    }

    [Fact]
    public void An_extension_does_not_undo_the_count_from_1904()
    {
        _parts.Edit(Book, "<workbookPr/>", "<workbookPr date1904='True'/>").Edit(Sheet, "46391", "44929");
        _parts.Edit(Book, "</sheets>", "</sheets><extLst><ext><workbookPr/></ext></extLst>");
        Assert.Equal(Expected, Read(_parts.ToFile()));
    }

    private static Job Read(InputFile file)
    {
        var options = new SheetOptions { Calendar = WorkingCalendar.Parse("2027-01-04"), Strict = true };
        return Assert.Single(new OrderSheetReader(options).Read(file).Jobs);
    }

    private void AssertRefused(string? place, string cause)
    {
        var error = Assert.Single(Assert.Throws<InputException>(() => Read(_parts.ToFile())).Errors);
        Assert.Equal(("book.xlsx", place), (error.File, error.Place));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }
}
