namespace SetupScheduling.Tests.Planning;

public class ChangeoverReadingTests
{
    private const string Orders = "Order,Colour,Duration (min)|A,White,60|B,Black,60|C,Black,60|D,White,60";
    private const string Body = "|White,0,25|Black,120,0";
    private const string Pairs = "|White,Black,25|Black,White,120";
    private const string Transposed = ",White,Black|White,0,120|Black,25,0";
    private const string Matrix = $"From \\ To (min),White,Black{Body}";
    private const string Tools = "Tool from,Tool to,Minutes|T1,T2,45|T2,T1,50";

    [Theory]
    [InlineData($",White,Black{Body}")]
    [InlineData($"Changeovers in minutes (H. Meier)|From/To,White,Black{Body}")]
    [InlineData($"Line 3 runs 24 h, Mon-Fri|From \\ To,White,Black{Body}")]
    [InlineData($"M. Smith's S-line|,White,Black{Body}")]
    [InlineData("Changeover time in seconds|,White,Black|White,0,1500|Black,7200,0")]
    [InlineData("Rüstzeiten [Sek.]|Von \\ Nach,White,Black|White,-,1500|Black,7200,-")]
    [InlineData("Changeover hours|,White,Black|White,,0:25|Black,2,")]
    [InlineData($"Nach \\ Von{Transposed}")]
    [InlineData($"From → To ↓{Transposed}")]
    [InlineData($"To → From ↓,White,Black{Body}")]
    [InlineData("White,Black|-,25|120,-")]
    [InlineData("From,*,Black|White,5,25|*,120,0")]
    [InlineData($"FromProduct,ToProduct,SetupMinutes{Pairs}")]
    [InlineData($"Previous colour,Next colour,Cleaning time{Pairs}")]
    [InlineData($"Predecessor,Successor,Value{Pairs}")]
    [InlineData($"De,Vers,Temps de réglage (min){Pairs}")]
    [InlineData($"Desde,Hasta,Minutos{Pairs}")]
    [InlineData($"Da,A,Tempo{Pairs}")]
    [InlineData($"Van,Naar,Omsteltijd{Pairs}")]
    [InlineData("Valid from,Valid to,To,From,Cost,Time|1,2,Black,White,9,25|1,2,White,Black,9,120")]
    [InlineData("From,To,Time,Unit|White,Black,25,min|Black,White,2,h")]
    [InlineData("From,To,Time|W*,*ack,25|*l*,*,120")]
    [InlineData($"From,To,Time{Pairs}|White,Black,25")]
    public void Every_layout_gives_the_same_times(string changeovers) =>
        Assert.Equal("0 25 0 120", Tool.OnSheets("evaluate", Orders, changeovers).Quiet().Each("setup"));

    [Theory]
    [InlineData("Order,Product,Finish,Minutes|A,Cup,White,60|B,Cup,Black,60", Matrix)]
    [InlineData("Order,Product,Minutes|White,Cup,60|Black,Cup,60", Matrix)]
    [InlineData("Order,Family,Minutes|A,1,60|B,2,60", ",1,2|1,0,25|2,1,0")]
    [InlineData("Order,Size,Minutes|A,1*2,60|B,1*3*2,60", "From,To,Time|1*2,1*2,7|1*2,1*3*2,25|1*3*2,1*2,9")]
    [InlineData("Order,Family,Minutes|A,RAL 5010,60|B,RAL 5012,60", "From,To,Time|RAL 5010,RAL 5011,5|*,*,25")]
    [InlineData("Order,Family,Minutes|A,CRE\u0300ME,60|B,Black,60", "From,To,Time|Crème,black,25|*,*,90")]
    public void A_table_belongs_to_the_column_whose_values_it_names(string orders, string changeovers) =>
        Assert.Equal("0 25", Tool.OnSheets("evaluate", orders, changeovers).Quiet().Each("setup"));

    [Theory]
    [InlineData("--combine sum", "0 70 50")]
    [InlineData("--combine max", "0 45 50")]
    [InlineData("--combine sum --current-family \"T2 / Black\"", "170 70 50")]
    [InlineData("--combine max --current-family Black --current-family Tool=T2", "120 45 50")]
    [InlineData("--combine sum --current-family T2", "50 70 50")]
    public void Attributes_combine(string flags, string setups)
    {
        const string Both = "Order,Colour,Tool,Minutes|A,White,T1,60|B,Black,T2,60|C,Black,T1,60";
        var run = Tool.OnSheets($"evaluate {flags}", Both, Tools, Matrix).Quiet();
        Assert.Equal((setups, "White / T1 Black / T2 Black / T1"), (run.Each("setup"), run.Each("family")));
    }

    [Theory]
    [InlineData($"To/From{Transposed}", "A1: 'To/From' was taken for a transposed", "--accept corner")]
    [InlineData($"To,White,Black{Body}", "A1: 'To' was taken to name the columns", "--accept corner")]
    [InlineData(",White,Black|White,x,25|Black,120,x", "B2 and 1 more: an x", "--accept diagonal")]
    [InlineData($"Opening hours|,White,Black{Body}", "A1: 'hours'", "--unit minutes")]
    [InlineData($"From \\ To (blocks),White,Black{Body}", "A1: '(blocks)'", "--unit minutes")]
    [InlineData("From,To,Time|W*,*,25|White,Black,5|*,*,120", "C3: '5' can never apply", "--accept unused-rows")]
    [InlineData("From,To,Time|White,Balck,5|White,*,25|*,*,120", "B3: 'Black' was taken", "--accept typos")]
    public void A_doubt_is_one_warning_whose_flag_settles_it(string changeovers, string words, string flag)
    {
        var doubted = Tool.OnSheets("evaluate", Orders, changeovers);
        Assert.Contains(words, Assert.Single(doubted.Said), StringComparison.Ordinal);
        Assert.Contains(flag.Split(' ')[0], doubted.Said[0], StringComparison.Ordinal);
        Assert.Equal("0 25 0 120", doubted.Each("setup"));
        Assert.Equal("0 25 0 120", Tool.OnSheets($"evaluate {flag}", Orders, changeovers).Quiet().Each("setup"));
    }

    [Theory]
    [InlineData("Colour,Minutes|White,25|Black,120", "expected a matrix")]
    [InlineData("0,25|120,0", "expected a matrix")]
    [InlineData(",Red,Blue|Red,0,5|Blue,5,0", "--column family=HEADER")]
    [InlineData(",White,Black|White,0,25|Black,,0", "from 'Black' to 'White' is missing")]
    [InlineData(",White,Black,White|White,0,25,0|Black,120,0,120", "given twice")]
    [InlineData($"From \\ To (days),White,Black{Body}", "A1: the unit 'days'")]
    public void A_wrong_layout_is_one_error(string changeovers, string words) => Assert.Contains(
        words, Assert.Single(Tool.OnSheets("evaluate", Orders, changeovers).Said), StringComparison.Ordinal);

    [Fact]
    public void Half_a_matrix_is_one_error()
    {
        var families = Enumerable.Range(0, 70).Select(index => $"F{index}").ToList();
        var rows = families.Select((family, index) => family + string.Concat(Enumerable.Repeat(",5", index + 1)));
        var orders = "Order,Family,Minutes|" + string.Join('|', families.Select(family => $"o{family},{family},9"));
        var run = Tool.OnSheets("evaluate", orders, $",{string.Join(',', families)}|{string.Join('|', rows)}");
        Assert.Contains("and so are 2,414 more", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_matrix_has_every_time_in_its_place()
    {
        var families = Enumerable.Range(1, 90).ToList();
        string Row(int from) => $"{from},{string.Join(',', families.Select(to => (from * 7 % 50) + to))}";
        var orders = "Order,Family,Minutes|A,88,5|B,3,5|C,70,5";
        var run = Tool.OnSheets(
            "evaluate", orders, $"min,{string.Join(',', families)}|{string.Join('|', families.Select(Row))}");
        Assert.Equal("0 19 91", run.Quiet().Each("setup"));
    }
}
