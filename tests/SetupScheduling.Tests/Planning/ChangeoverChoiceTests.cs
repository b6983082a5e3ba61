using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

/// <summary>Which tables are changeovers, and which only look like them.</summary>
public class ChangeoverChoiceTests
{
    private const string Orders = "Order,Product,Minutes\nA,Oat,60\nB,Rye,60";
    private const string Body = ",Oat,Rye\nOat,0,2\nRye,3,0";

    [Theory]
    [InlineData("Changeover (h)", "", 120, 0)]
    [InlineData("Rüstzeiten in Stunden", "", 120, 0)]
    [InlineData("Sheet2", "From \\ To (min)", 2, 0)]
    [InlineData("Distance", "From \\ To", 2, 1)]
    [InlineData("Changeover cost", "", 2, 1)]
    [InlineData("Changeovers", "€", 2, 1)]
    [InlineData("Changeover cost", "minutes", 2, 0)]
    [InlineData("Hall (H)", "Setup", 2, 1)]
    public void A_worksheet_is_named_when_it_is_used_and_questioned_unless_it_says_what_it_is(
        string name, string corner, long setup, int warnings)
    {
        var file = PaintLine.Workbook(null, ("Orders", Orders), (name, corner + Body));
        var book = new OrderSheetReader().ReadOrders(file);
        Assert.Equal((setup, warnings), (book.Instance.SetupTime(0, 1), book.Warnings.Count));
        Assert.Contains($"Changeovers are from the sheet '{name}'.", book.Notes);
    }

    [Fact]
    public void A_table_of_waste_gives_way_to_one_of_times()
    {
        (string, string) scrap = ("Changeover scrap", ",Oat,Rye\nOat,0,90\nRye,80,0");
        var file = PaintLine.Workbook(null, ("Orders", Orders), scrap, ("Setups", Body));
        var book = new OrderSheetReader().ReadOrders(file);
        Assert.Equal(2, book.Instance.SetupTime(0, 1));
        Assert.Contains("--setups-sheet \"Setups\"", Assert.Single(book.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Line,a,b,c|L1,2,8,30|L2,8,12,45|L3,30,12,45")]
    [InlineData("Product,L1,L2|Oat,400,400|Rye,400,450")]
    public void Amounts_are_never_the_names_of_families(string table) => Assert.Contains(
        "expected a matrix", Assert.Single(Tool.OnSheets("evaluate", Orders, table).Said), StringComparison.Ordinal);

    [Theory]
    [InlineData(",Oat,Rye|Oat,Y,N|Rye,Y,Y", 0)]
    [InlineData("Erlaubt,Oat,Rye|Oat,-,nein|Rye,ja,-", 0)]
    [InlineData("From,To,Allowed|Oat,Rye,no|Rye,Oat,yes", 0)]
    [InlineData(",Oat,Rye|Oat,,No|Rye,Yes,", 1)]
    public void Yes_and_no_say_which_changeovers_are_allowed(string table, int warnings)
    {
        var run = Tool.OnSheets("solve", Orders, table);
        Assert.Equal(("B A", "0 0", warnings), (run.Each("id"), run.Each("setup"), run.Said.Count));
    }

    [Theory]
    [InlineData("Cleaning,Oat,Rye|Oat,No,Yes|Rye,Yes,No", "a yes cannot mean allowed")]
    [InlineData(",Oat,Rye|Oat,0,Yes|Rye,25,0", "'Yes' is not a length of time")]
    public void A_yes_that_may_hide_a_time_is_refused(string table, string words) =>
        Assert.Contains(words, Assert.Single(Tool.OnSheets("solve", Orders, table).Said), StringComparison.Ordinal);

    [Fact]
    public void Options_name_the_columns_of_any_list()
    {
        string[] settings = ["from=Z", "to=Do", "time=Czas", "in=hours"];
        var flags = string.Concat(settings.Select(setting => $" --setups-table changeovers.csv:{setting}"));
        var run = Tool.OnSheets($"evaluate{flags}", Orders, "Z,Do,Koszt,Czas|Oat,Rye,9,2|Rye,Oat,9,3|Page 1 of 1");
        Assert.Equal("0 120", run.Quiet().Each("setup"));
    }
}
