using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SetupScheduling.Planning;
using DefinedName = DocumentFormat.OpenXml.Spreadsheet.DefinedName;

namespace SetupScheduling.Tests.Planning;

public class OutputTests
{
    private const string Script = "<script>document.title='hacked'</script>";

    internal static Plan Hostile()
    {
        var book = PaintLine.Read($"""
            Order,Family,Minutes,Due,=Note
            =1+1,Red,900,2027-01-04 07:00,@SUM(A1)
            {Script},White,120,2027-01-04,-5
            '007,White,30,,a;=2+2
            """);
        return new Plan(Scheduler.Solve(book.Instance), book);
    }

    internal static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    [Fact]
    public void The_csv_has_dates_carries_columns_and_defuses_formulas() => Helpers.InGerman(() => Assert.Equal(
        [
            "\uFEFFPosition,Order,Family,Setup start,Start,End,Due,Setup (min),Duration (min),Late (min),Weight,'=Note",
            "1,'=1+1,Red,2027-01-04 06:00,2027-01-04 06:00,2027-01-04 21:00,2027-01-04 07:00,0,900,840,1,'@SUM(A1)",
            $"2,{Script},White,2027-01-04 21:00,2027-01-05 06:30,2027-01-05 08:30,2027-01-04,90,120,150,1,-5",
            "3,'007,White,2027-01-05 08:30,2027-01-05 08:30,2027-01-05 09:00,,0,30,0,1,\"a;=2+2\"",
            "",
        ],
        Encoding.UTF8.GetString(Bytes(Hostile().WriteCsv)).Split("\r\n")));

    [Fact]
    public void The_workbook_has_real_dates_and_no_formula()
    {
        using var workbook = new XLWorkbook(new MemoryStream(Bytes(Hostile().WriteXlsx)));
        var sheet = workbook.Worksheet(1);
        Assert.DoesNotContain(sheet.CellsUsed(), cell => cell.HasFormula);
        Assert.Equal(["=1+1", Script, "'007"], sheet.Range("B2:B4").Cells().Select(cell => cell.GetText()));
        Assert.Equal(
            (new DateTime(2027, 1, 4, 21, 0, 0), 840), (sheet.Cell("F2").GetDateTime(), sheet.Cell("J2").GetDouble()));
    }

    [Fact]
    public void The_workbooks_filter_has_the_name_that_LibreOffice_needs()
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(Bytes(Hostile().WriteXlsx)), isEditable: false);
        var name = Assert.Single(document.WorkbookPart!.Workbook!.Descendants<DefinedName>());
        Assert.Equal(
            ("_xlnm._FilterDatabase", 0u, "Plan!$A$1:$L$4"), (name.Name?.Value, name.LocalSheetId?.Value, name.Text));
        Assert.Empty(new OpenXmlValidator().Validate(document));
    }

    [Fact]
    public void The_json_has_dates_and_columns()
    {
        var job = JsonDocument.Parse(Bytes(Hostile().WriteJson)).RootElement.GetProperty("jobs")[1];
        Assert.Equal(Script, job.GetProperty("id").GetString());
        Assert.Equal("2027-01-05T08:30:00", job.GetProperty("endTime").GetString());
        Assert.Equal("-5", job.GetProperty("columns").GetProperty("=Note").GetString());
    }

    [Fact]
    public void Any_result_makes_a_report_but_only_a_valid_one_makes_a_table() =>
        Prop.ForAll(Arbitraries.Instances(), instance =>
        {
            var result = Scheduler.Solve(instance);
            var html = Encoding.UTF8.GetString(Bytes(new Plan(result).WriteReport));
            Assert.Equal(instance.Jobs.Count, Regex.Count(html, "<rect class=\"(job|late|broken)\""));
            Assert.DoesNotMatch("NaN|Infinity|width=\"-|src=|href=|url\\(", html);
            Assert.Equal(
                result.Schedule.IsValid, Record.Exception(() => new Plan(result).WriteCsv(Stream.Null)) is null);
        }).Verify();
}
