using SetupScheduling.Planning;
using SetupScheduling.Planning.Cells;
using static SetupScheduling.Tests.Planning.WorkbookParts;

namespace SetupScheduling.Tests.Planning;

/// <summary>The many ways in which programs store one cell.</summary>
public class WorkbookCellTests
{
    [Theory]
    [InlineData("h:mm", "10:59:59.9999999999984025", "11:00")]
    [InlineData("h:mm", "T14:30:00Z", "14:30")]
    [InlineData("h:mm", "24:00:00", "24:00")]
    [InlineData("[h]:mm", "255:10:10", "255:10:10")]
    [InlineData("[h]:mm", "PT26H29M59.99999999999840S", "26:30")]
    [InlineData("[h]:mm", "-P1DT2H", "-26:00")]
    [InlineData("h:mm", "1899-12-30T01:30:00", "1:30")]
    [InlineData("h:mm", "1899-12-31T01:30:00.000Z", "1:30")]
    [InlineData("h:mm", "1970-01-01T01:30:00", "1:30")]
    [InlineData("[h]:mm", "1900-01-01T01:30:00", "#UNREADABLE!")]
    [InlineData("22", "2027-01-04T10:59:59.9999999999984025", "2027-01-04 11:00")]
    [InlineData("22", "2027-01-04T24:00:00", "2027-01-05 00:00")]
    [InlineData("22", "9999-12-31T23:59:59.999", "9999-12-31 23:59")]
    [InlineData("14", "2027-01-04", "2027-01-04")]
    [InlineData("14", "46391", "2027-01-04")]
    [InlineData("14", "03/04/2027", "03/04/2027")]
    [InlineData("14", "0000-00-00", "0000-00-00")]
    public void A_time_may_be_stored_as_text(string format, string stored, string shown) =>
        Assert.Equal(shown, Value($"<c t='d' s='1'><v>{stored}</v></c>", format).Text);

    [Theory]
    [InlineData("hh:mm", "46391.604166666664", "2027-01-04 14:30")]
    [InlineData("[h]:mm", "46391.604166666664", "2027-01-04 14:30")]
    [InlineData("45", "46391.604166666664", "2027-01-04 14:30")]
    [InlineData("[h]:mm", "400", "9600:00")]
    [InlineData("hh:mm", "1.25", "30:00")]
    [InlineData("hh:mm", "25569.0625", "1:30")]
    [InlineData("hh:mm", "0,0625", "1:30")]
    [InlineData("34", "46391", "2027-01-04")]
    [InlineData("35", "46391", "2027-01-04")]
    [InlineData("55", "46391", "2027-01-04")]
    [InlineData("71", "46391", "2027-01-04")]
    [InlineData("77", "46391", "2027-01-04 00:00")]
    [InlineData("79", "1.5", "36:00")]
    [InlineData("[$-411]ggge\"年\"m\"月\"d\"日\"", "46391", "2027-01-04")]
    [InlineData("dd.mm.yyyy 00:00", "46391", "2027-01-04")]
    [InlineData("0 min", "90", "90 min")]
    [InlineData("0.0 h", "1.5", "1.5 h")]
    [InlineData("#,##0.00 USD", "12", "12 USD")]
    [InlineData("Standard", "90", "90")]
    [InlineData("General", "1,5", "1.5")]
    [InlineData("General", " 90 ", "90")]
    [InlineData("General", "12345678901234567891", "12345678901234567891")]
    public void A_format_and_the_size_of_a_number_say_what_it_is(string format, string stored, string shown) =>
        Assert.Equal(shown, Value($"<c s='1'><v>{stored}</v></c>", format).Text);

    [Fact]
    public void A_small_number_in_a_format_that_differs_by_language_is_a_time()
    {
        var value = Value("<c s='1'><v>0.0625</v></c>", "56");
        Assert.Equal((TimeSpan.FromMinutes(90), true), (value.Typed, value.Format.IsTime));
    }

    [Theory]
    [InlineData("1,500")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    public void What_is_not_surely_a_number_stays_text(string stored)
    {
        var value = Value($"<c><v>{stored}</v></c>");
        Assert.Equal((stored, null), (value.Text, value.Typed));
    }

    [Theory]
    [InlineData("<c r='' s='' t=''><v>90</v></c>", "90")]
    [InlineData("<c s='-1'><v>90</v></c>", "90")]
    [InlineData("<c s='77'><v>90</v></c>", "90")]
    [InlineData("<c s='bold' t='s'><v> 2 </v></c>", "Due")]
    [InlineData("<c t='b'><v>False</v></c>", "FALSE")]
    [InlineData("<c><is><t>007</t></is></c>", "007")]
    [InlineData("<c t='inlineStr'><is><t>A</t></is><v/></c>", "A")]
    [InlineData("<c t='inlineStr'><v>A_x0042_</v></c>", "AB")]
    [InlineData("<c t='str'><v>A<![CDATA[&]]><!-- and -->B</v></c>", "A&B")]
    [InlineData("<c><is><r><t>A</t></r><r><t> </t></r><r><t>B</t></r><rPh><t>C</t></rPh></is></c>", "A B")]
    public void Loosely_written_cells_are_read(string cell, string shown) => Assert.Equal(shown, Value(cell).Text);

    [Theory]
    [InlineData("PIPE_X1200_A", "PIPE_X1200_A")]
    [InlineData("ROD_x20270104_B", "ROD_x20270104_B")]
    [InlineData("A_x005F_x0042_", "A_x0042_")]
    [InlineData("A_x000D_\nB", "A\nB")]
    [InlineData("_xd83d__xDE00_", "😀")]
    public void Only_a_small_x_and_four_digits_are_an_escape(string stored, string shown)
    {
        var shared = new WorkbookParts("<row><c t='s'><v>0</v></c></row>").Edit(Strings, "Order", stored);
        Assert.Equal((shown, shown), (Value(Text(stored)).Text, shared.Rows()[0][0].Text));
    }

    [Theory]
    [InlineData("<c t='s'><v>99</v></c>", "has lost the text")]
    [InlineData("<c t='s'><v>x</v></c>", "has lost the text")]
    [InlineData("<c t='b'><v>perhaps</v></c>", "is neither")]
    [InlineData("<c s='x'><v>5</v></c>", "format of '5' is lost")]
    [InlineData("<c t='d'><v>25:61</v></c>", "'25:61' is not a length of time")]
    public void A_bad_cell_is_an_error_only_where_it_is_used(string bad, string cause)
    {
        const string Five = "<c><v>5</v></c>";
        static Instance Read(string minutes, string remark) => new OrderSheetReader().Read(new WorkbookParts(
            $"<row>{Text("Order")}{Text("Minutes")}{Text("Remark")}</row><row>{Text("A")}{minutes}{remark}</row>"
                + $"<row>{Text("B")}{Five}</row>").ToFile());
        Assert.Equal(new Job("A", 5), Read(Five, bad).Jobs[0]);
        var error = Assert.Single(Assert.Throws<InputException>(() => Read(bad, Five)).Errors);
        Assert.Equal("sheet 'Orders', cell B2", error.Place);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_with_a_lost_id_is_refused()
    {
        string[] headers = ["Position", "Order", "Setup start", "Start", "End"];
        var parts = new WorkbookParts(
            $"<row>{string.Concat(headers.Select(Text))}</row><row><c><v>1</v></c><c t='s'><v>99</v></c></row>");
        var error = Assert.Single(Assert.Throws<InputException>(() => SavedPlan.Read(parts.ToFile())).Errors);
        Assert.Equal("sheet 'Orders', cell B2", error.Place);
    }

    [Fact]
    public void A_whole_date_that_is_shown_as_a_time_gives_the_time_of_day_beside_a_date()
    {
        var parts = new WorkbookParts(
            $"<row>{Text("Order")}{Text("Minutes")}{Text("Due date")}{Text("Due time")}</row>"
                + $"<row>{Text("A")}<c><v>5</v></c>{Text("2027-01-04")}<c s='1'><v>46391.25</v></c></row>",
            "hh:mm");
        var reader = new OrderSheetReader(new SheetOptions { Calendar = WorkingCalendar.Parse("2027-01-04") });
        Assert.Equal(6 * 60, reader.Read(parts.ToFile()).Jobs[0].Due);
    }

    private static CellValue Value(string cell, string format = "General") =>
        new WorkbookParts($"<row>{cell}</row>", format).Rows()[0][0].Value;
}
