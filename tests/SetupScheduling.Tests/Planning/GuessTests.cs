namespace SetupScheduling.Tests.Planning;

/// <summary>A guess is silent only where header and values agree. The plans start on 2027-01-04 at 06:00.</summary>
public class GuessTests
{
    private const string Head = "Order,Duration (min),Due,";
    private const string A = "|A,60,2027-01-04,";
    private const string B = "|B,60,2027-01-05,";
    private const string C = "|C,60,2027-01-06,";

    [Theory]
    [InlineData($"Line{A}1{B}2", "line", "1 2", "--column line=Line")]
    [InlineData($"Linie{A}Bio{B}Classic", "line", "Bio Classic", "--column line=")]
    [InlineData($"Line{A}Premium line{B}Eco line", "line", "Eco line Premium line", "--column line=")]
    [InlineData($"Resource name{A}Ann{B}Bo", "line", "Ann Bo", "--column line=")]
    [InlineData($"Equipment{A}Mould 7{B}Mould 9", "line", "Mould 7 Mould 9", "--column line=")]
    [InlineData($"Poids{A}12{B}7", "id", "A B", "--column weight=")]
    [InlineData($"Weight{A}12.5{B}81", "id", "A B", "--column weight=Weight")]
    [InlineData($"Locked{A}x{B}{C}x", "id", "A B C", "--column frozen=")]
    [InlineData($"Frozen{A}yes{B}no{C}yes", "id", "A B C", "--column frozen=")]
    [InlineData($"Frozen{A}no{B}yes", "id", "A B", "--column frozen=")]
    [InlineData($"Frozen,Storage temp{A}yes,-18{B}no,4", "id", "A B", "--column frozen=Frozen")]
    [InlineData($"Time{A}08:12{B}09:40", "dueTime", "2027-01-04T08:12:00 2027-01-05T09:40:00", "--column due=Due+")]
    [InlineData($"Time,Created by{A}08:00,JS", "dueTime", "2027-01-04T08:00:00", "--column due=Due+Time")]
    public void Without_a_second_witness_the_reading_stays_and_draws_a_warning(
        string rest, string field, string values, string flag)
    {
        var run = Tool.OnSheets("evaluate", Head + rest);
        Assert.Equal(values, run.Each(field));
        Assert.Contains("but may be", Assert.Single(run.Said), StringComparison.Ordinal);
        Tool.OnSheets($"evaluate {flag}", Head + rest).Quiet();
    }

    [Theory]
    [InlineData("Order,Minutes,Due (min),Available|A,60,90,120|B,60,90,0", "--column release=")]
    [InlineData("Order,Qty,UoM,Duration|A,3,h,180", "--column unit=")]
    [InlineData("Order,Duration|A,30:00|B,1:00|C,2:00", "--duration-format mm:ss")]
    [InlineData("Order,Duration|A,15:00|B,20:00", "--duration-format h:mm")]
    [InlineData("Order,Minutes,Machine|A,60,Press 4|B,60,Press 4 (old)", "--accept typos")]
    [InlineData("Order,Minutes,Machine|A,60,M1|B,60,M2|C,60,M1?", "--accept unassigned")]
    [InlineData("No.,Order,Minutes|1,A,60|2,A,60|3,B,60", "--column id=No.")]
    [InlineData("Order,Minutes,On hold|A,60,N|B,60,Y", "--accept finished")]
    [InlineData("Order,Minutes,Löschvormerkung|A,60,|B,60,X", "--accept finished")]
    [InlineData("Order,Minutes,Status|A,60,open|B,60,Blocked", "--accept finished")]
    [InlineData("Order,Duration (s)|A,20|B,20|C,36000", "--accept times")]
    [InlineData("Order,Duration_j|A,2", "--unit minutes", "--column duration=Duration_j")]
    public void Other_doubts_are_one_warning_whose_flag_settles_it(string orders, string flag, string given = "")
    {
        var warning = Assert.Single(Tool.OnSheets($"evaluate {given}", orders).Said);
        Assert.Matches($"^warning: .*{flag.Split(' ')[0]}", warning);
        Tool.OnSheets($"evaluate {given} {flag}", orders).Quiet();
    }

    [Theory]
    [InlineData($"Peso{A}1{B}5", "")]
    [InlineData($"Weight{A}1{B}50", "")]
    [InlineData($"Fixiert{A}x{B}", "")]
    [InlineData($"Frozen{A}yes{B}no", "")]
    [InlineData($"Frozen{A}{B}x{C}", "")]
    [InlineData($"Locked{A}2{B}{C}1", "")]
    [InlineData($"Line{A}North{B}South", "--line North")]
    public void A_witness_makes_a_guess_silent(string rest, string flags) =>
        Tool.OnSheets($"evaluate {flags}", Head + rest).Quiet();

    [Theory]
    [InlineData("", "Machine,From,To,Time|North,*,*,5|South,*,*,9")]
    [InlineData("--current-family North=Red", "From,To,Time|Red,Blue,5|*,*,9")]
    public void Another_input_is_a_witness_for_machines(string flags, string changeovers) => Assert.Equal(
        "North South",
        Tool.OnSheets($"evaluate {flags}", "Order,Colour,Minutes,Line|A,Red,5,North|B,Blue,5,South", changeovers)
            .Quiet().Each("line"));

    [Theory]
    [InlineData($"Machine{A}Y{B}N")]
    [InlineData($"Ressource{A}oui{B}non")]
    [InlineData($"Anlage{A}02.12.2026{B}03.12.2026")]
    [InlineData($"Customer order,Line no{A}7,1{B}7,2{C}8,1")]
    public void Values_that_speak_against_machines_leave_one_machine(string rest)
    {
        var run = Tool.OnSheets("evaluate", Head + rest);
        Assert.All(run.Each("line").Split(' '), line => Assert.Equal("-", line));
        Assert.Contains("was not taken for the machine", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Weight|A,60,0,1200 kg|B,60,0,3.5t")]
    [InlineData("Peso|A,60,0,12 kg|B,60,0,")]
    [InlineData("Weight,Weight unit|A,60,0,2,KG|B,60,0,3,KG")]
    public void A_mass_is_no_weight(string rest) =>
        Assert.Equal("180", Tool.OnSheets("evaluate", $"Order,Minutes,Due (min),{rest}").Fields("objective"));

    [Theory]
    [InlineData("Material ready", "2027-01-04 09:00", "2027-01-03", "dates within the plan")]
    [InlineData("Wareneingang", "05.01.2027", "", "dates within the plan")]
    [InlineData("arrival_min", "30", "0", "times")]
    [InlineData("Asset", "M1", "M2", "machines")]
    [InlineData("Where", "Press 4", "Press 5", "machines")]
    [InlineData("preferred_machine", "North", "South", "machines")]
    [InlineData("line_required", "North", "South", "machines")]
    [InlineData("Asset no", "EXT-01", "EXT-02", "machines")]
    [InlineData("Mach", "1", "2", "machines")]
    [InlineData("Late cost per hour", "100", "5", "costs of lateness")]
    [InlineData("Contract penalty", "100", "250", "costs of lateness")]
    [InlineData("Waits for", "", "\"A, B\"", "ids of other orders")]
    public void An_unused_column_that_could_change_the_plan_is_named(
        string header, string first, string second, string holds)
    {
        var orders = $"{Head}{header}{A}{first}{B}{C}{second}";
        var warning = Assert.Single(Tool.OnSheets("evaluate", orders).Said);
        Assert.Contains($"'{header}' holds {holds}, for --column", warning, StringComparison.Ordinal);
        Tool.OnSheets("evaluate --accept unused-columns", orders).Quiet();
    }

    [Theory]
    [InlineData("Open qty", "open quantities, for --column \"quantity=Open qty\"")]
    [InlineData("Qty done", "quantities that are made, and were planned again (--accept")]
    public void Progress_is_named_where_the_quantity_gives_the_duration(string header, string holds)
    {
        var run = Tool.OnSheets("evaluate", $"Order,Qty,{header},Rate (pcs/h)|A,100,10,100|B,50,20,100");
        Assert.Contains($"'{header}' holds {holds}", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void Units_under_any_header_are_named() => Assert.Contains(
        "'Basis' holds units of time",
        Assert.Single(Tool.OnSheets("evaluate", "Order,Duration,Basis|A,2,hrs|B,30,min").Said),
        StringComparison.Ordinal);

    [Theory]
    [InlineData($"Received{A}2026-12-01{B}2026-12-20")]
    [InlineData($"Best before{A}2028-01-01{B}2028-02-01")]
    [InlineData($"Confirmed{A}2027-01-04{B}2027-01-05")]
    [InlineData($"Size{A}M{B}S")]
    [InlineData($"Cell phone{A}555 01{B}555 02")]
    [InlineData($"Unit cost{A}5{B}7")]
    [InlineData($"On hold{A}N{B}N")]
    [InlineData($"Qty,Qty done{A}5,0{B}7,3")]
    [InlineData($"Thread{A}M6{B}M8")]
    [InlineData($"Description{A}Printer paper{B}Oven glove")]
    [InlineData($"Class{A}B{B}A")]
    [InlineData($"Product line{A}Eco{B}Basic")]
    [InlineData($"Qty,Customer{A}5,Acme{B}7,Bolt")]
    public void Other_unused_columns_draw_no_warning(string rest) => Tool.OnSheets("evaluate", Head + rest).Quiet();

    [Fact]
    public void An_export_full_of_doubts_draws_two_warnings_and_inspect_explains_each()
    {
        const string Export = $"{Head}Line,Peso,Fixiert,Planned start,Asset,Setup time"
            + $"{A}Eco,12,,2027-01-04 08:00,M1,15{B}Basic,30,,2027-01-05 08:00,M2,10{C}Eco,7,X,2027-01-05 09:00,M1,5";
        Assert.Collection(
            Tool.OnSheets("evaluate", Export).Said,
            first => Assert.Matches("'Line'.*'Peso'.*'Fixiert'.*setupsched inspect", first),
            second => Assert.Matches("'Planned start'.*'Setup time'", second));
        Assert.Equal(4, Tool.OnSheets("inspect", Export).Said.Count);
    }

    [Theory]
    [InlineData("Name,Batch,Minutes|Cup,7,60|Cup,8,60", "", "7 8")]
    [InlineData(",Minutes,Due (min)|J1,60,5|J2,60,5", "", "J1 J2")]
    [InlineData("Order,Minutes|A,60|A,30|Total,90", "--column id=", "2 3")]
    [InlineData("Order,Item,Minutes|A,10,60|A,20,30", "--column id=Order+Item", "A/10 A/20")]
    [InlineData("Ref,Order,Minutes|1,A,60|2,Subtotal,60|3,B,5|4,Subtotal,5", "", "A B")]
    [InlineData("Order,Minutes|A,60|Seite 1/2|B,5|Printed on 4.1.2027,Page 2 of 2|2 records", "", "A B")]
    [InlineData("Order,Minutes|A,60||For internal use only", "", "A")]
    [InlineData("Order,Minutes|Page 1,60|Page 2,5|*** End of report ***", "", "Page 1 Page 2")]
    public void The_id_is_a_column_that_is_unique(string orders, string flags, string ids) =>
        Assert.Equal(ids, Tool.OnSheets($"evaluate {flags}", orders).Quiet().Each("id"));

    [Theory]
    [InlineData("Order,Duration,Duration UoM|A,2,h", "", "120")]
    [InlineData("Order,Unit of run time,Run time|A,h,2", "", "120")]
    [InlineData("Order,Duration|A,480:00|B,90", "--duration-format mm:ss", "480 90")]
    [InlineData("Order,Minutes,Minutes|A,1,2", "--column duration=Minutes#2", "2")]
    public void Durations_have_their_unit_from_a_column_or_a_flag(string orders, string flags, string minutes) =>
        Assert.Equal(minutes, Tool.OnSheets($"evaluate {flags}", orders).Quiet().Durations());

    [Theory]
    [InlineData(60, 0)]
    [InlineData(50, 1)]
    public void A_lone_deadline_is_only_questioned_where_it_cannot_be_met(int deadline, int warnings)
    {
        var run = Tool.OnSheets("solve", $"Order,Minutes,Deadline (min)|A,60,{deadline}");
        Assert.Equal((warnings, warnings), (run.Said.Count, run.Json.GetProperty("warnings").GetArrayLength()));
    }
}
