namespace SetupScheduling.Tests.Planning;

/// <summary>Each kind of order sheet, with the right value. The plans start on 2027-01-04 at 06:00.</summary>
public class OrderReadingTests
{
    [Theory]
    [InlineData("Order,Duration [hrs]|A,2", "120")]
    [InlineData("Order,duration_sec|A,5400", "90")]
    [InlineData("orderId,processingTimeMinutes|A,45", "45")]
    [InlineData("Order,Duration in hours|A,1.5", "90")]
    [InlineData("Order,Hours required|A,2", "120")]
    [InlineData("Order,Machine hours|A,2", "120")]
    [InlineData("Order,Planned hours|A,2", "120")]
    [InlineData("Order,Est. run time (h)|A,2", "120")]
    [InlineData("Order,Std run time (min)|A,90", "90")]
    [InlineData("Order,\"Duration (min, incl. cleaning)\"|A,90", "90")]
    [InlineData("Order,Duration/h|A,2", "120")]
    [InlineData("Order,Duration (hh:mm)|A,1:30", "90")]
    [InlineData("Order,Duration [mm:ss]|A,90:00", "90")]
    [InlineData("All times in hours|Order,Duration|A,2", "120")]
    [InlineData("Order,Duration|,(h)|A,2|B,1", "120 60")]
    [InlineData("Auftragsnr.;Bearbeitungszeit (Std.)|A;1,5", "90")]
    [InlineData("Fertigungsauftrag;Maschinenstunden|A;2", "120")]
    [InlineData("N° commande;Durée (heures)|A;2", "120")]
    [InlineData("OF;Durée en minutes|A;20", "20")]
    [InlineData("Orden;Duración (segundos)|A;600", "10")]
    [InlineData("Ordine;Durata (ore)|A;2", "120")]
    [InlineData("Ordernummer;Duur (uren)|A;2", "120")]
    [InlineData("Item,Duration (min)|A,20|B,30", "20 30")]
    [InlineData("Order,Duration|A,1 h 30 min|B,2 Std. 5 Min|C,PT90M|D,45 mins|E,PT0.5H", "90 125 90 45 30")]
    [InlineData("Order,Qty,Unit,Duration,Unit|A,5,KG,2,STD|B,7,M,600,S", "120 10")]
    [InlineData("Order,Qty,Unit,Duration (min)|A,5,M,20", "20")]
    [InlineData("Order,Qty,Pieces per hour|A,900,600", "90")]
    [InlineData("Order,Quantity (m),Speed (m/min)|A,900,30", "30")]
    [InlineData("Auftrag;Menge;Leistung (Stk/h)|A;900;600", "90")]
    [InlineData("Order,Qty,Cycle time (s)|A,100,36", "60")]
    [InlineData("Order,Qty,Time per piece (sec)|A,100,36", "60")]
    [InlineData("Order,Qty,Minutes per unit|A,100,0.5", "50")]
    [InlineData("Order,Qty,Run time (h/1000 pcs)|A,500,2", "60")]
    [InlineData("Order,Qty,Rate (pcs/h),Duration (min)|A,900,600,70|B,900,600,", "70 90")]
    [InlineData("Order,Qty,Rate (€/h),Duration (min)|A,900,600,70", "70")]
    [InlineData("Order,Run hours,Due date,Time|A,2,2027-01-04,14:30", "120")]
    public void Durations_have_their_unit_from_where_people_write_it(string orders, string minutes) =>
        Assert.Equal(minutes, Tool.OnSheets("evaluate", orders).Quiet().Durations());

    [Theory]
    [InlineData("Due|A,60,202701041430", "2027-01-04T14:30:00")]
    [InlineData("Due|A,60,20270104 1430|B,60,00000000", "2027-01-04T14:30:00 -")]
    [InlineData("Due|A,60,4. Januar 2027|B,60,5 févr. 2027", "2027-01-05T00:00:00 2027-02-06T00:00:00")]
    [InlineData("Due|A,60,Mo 04.01.2027 14:30 Uhr|B,60,Mar 4 2027", "2027-01-04T14:30:00 2027-03-05T00:00:00")]
    [InlineData("Due|A,60,04.01.|B,60,30 Dec", "2027-01-05T00:00:00 2026-12-31T00:00:00")]
    [InlineData("Due (mm/dd/yyyy)|A,60,02/01/2027", "2027-02-02T00:00:00")]
    [InlineData("Due|A,60,0000-00-00|B,60,NULL|C,60,-|D,60,1899-12-30 00:00|E,60,99991231", "- - - - -")]
    [InlineData("Due|A,60,2027-01-04|B,60,0|C,60,1970-01-01", "2027-01-05T00:00:00 - -")]
    [InlineData(
        "Due time,Due date|A,60,8:00 pm,2027-01-04|B,60,,2027-01-04", "2027-01-04T20:00:00 2027-01-05T00:00:00")]
    [InlineData("Due date,Due time|A,60,20270104,083000", "2027-01-04T08:30:00")]
    [InlineData("Liefertermin,Uhrzeit|A,60,04.01.2027,14:30", "2027-01-04T14:30:00")]
    [InlineData("Due date,Time|A,60,2027-01-04,14:30", "2027-01-04T14:30:00")]
    [InlineData("Due date,Due day|A,60,2027-01-04,Monday", "2027-01-05T00:00:00")]
    [InlineData("Due date,Delivery time|A,60,2027-01-04,5", "2027-01-05T00:00:00")]
    [InlineData("Due (h)|A,60,2", "2027-01-04T08:00:00")]
    [InlineData("Due|A,60,600", "2027-01-04T16:00:00")]
    [InlineData("Delivery|A,60,express", "-")]
    public void Due_dates_are_read_as_systems_write_them(string rest, string due) =>
        Assert.Equal(due, Tool.OnSheets("evaluate", $"Order,Duration (min),{rest}").Quiet().Each("dueTime"));

    [Theory]
    [InlineData("Due|A,60,2027-01-04T13:30:00Z", "--time-zone Europe/Berlin")]
    [InlineData("Due|A,60,2027-01-04 08:30-05:00", "--time-zone Europe/Berlin")]
    [InlineData("Due (UTC)|A,60,2027-01-04 13:30", "--time-zone \"W. Europe Standard Time\"")]
    [InlineData("Tag,Bis|A,60,2027-01-04,14:30", "--column due=Tag+Bis")]
    public void Options_turn_other_timestamps_into_the_plants(string rest, string flags) => Assert.Equal(
        "2027-01-04T14:30:00",
        Tool.OnSheets($"evaluate {flags}", $"Order,Duration (min),{rest}").Quiet().Each("dueTime"));

    [Theory]
    [InlineData("Order,Duration (min)|A,60|B,45|,105", "A B")]
    [InlineData("Order,Duration (min)|Total général,105|A,60|B,45", "A B")]
    [InlineData("Order,Duration (min)|A,60|B,45|Zwischensumme,105|C,5|Totale complessivo,110", "A B C")]
    [InlineData("Order,Duration|A,1:00|B,0:45|Totaal:,1:45", "A B")]
    [InlineData("Colour,Order,Duration (min)|Red,A,60|Red,B,45|Red Total,,105|Blue,C,5", "A B C")]
    [InlineData("Order,Duration (min)|A,60|B,45|*,105", "A B")]
    [InlineData("Order,Colour,Duration (min)|A,Red,60|Total Energies 7,Red,45", "A Total Energies 7")]
    [InlineData("List, page 1|Order;Duration (min)|=====|A;60|List, page 2|Order;Duration (min)|B;5", "A B")]
    [InlineData("Order,Duration (min),Note|A,5,\"two\nlines, here\"|B,5,", "A B")]
    public void Only_orders_are_planned(string orders, string ids) =>
        Assert.Equal(ids, Tool.OnSheets("evaluate", orders).Quiet().Each("id"));

    [Theory]
    [InlineData("Weight|A,60,0,0.25|B,60,0,1.5", "", "195")]
    [InlineData("Weight|A,60,59,0.333333333", "", "0.333333")]
    [InlineData("Priority|A,60,0,high|B,60,0,", "--weights High=2.5", "270")]
    [InlineData("Prio|A,60,0,1|B,60,0,2", "--weights 1=10,2=1", "720")]
    [InlineData("Gewicht [t]|A,60,0,7", "", "60")]
    [InlineData("Net weight|A,60,0,7", "", "60")]
    public void The_objective_is_in_the_sheets_own_weights(string rest, string flags, string objective) => Assert.Equal(
        objective,
        Tool.OnSheets($"evaluate {flags}", $"Order,Duration (min),Due (min),{rest}").Quiet().Fields("objective"));

    [Theory]
    [InlineData("Order,Duration (planned)|A,60", "B1: '(planned)'", "--unit minutes")]
    [InlineData("Order,Duration (std)|A,60", "B1: '(std)'", "--unit minutes")]
    [InlineData("Order,Duration,Due|A,2,2027-01-05|B,8,2027-01-06", "B2: '2' has no unit", "--unit hours")]
    [InlineData("Order,Duration (min)|A,45:00", "B2: '45:00'", "--accept times")]
    [InlineData("Order,Duration (s)|A,20|B,40", "whole minutes", "--accept times")]
    [InlineData("Order,Qty,Cycle time|A,100,36", "C2: '36' has no unit", "--unit seconds")]
    [InlineData("Order,Qty (t),Rate (kg/h)|A,2,1", "B1: the quantity is in 't'", "--accept times")]
    [InlineData("Order,Minutes,Machine time (h)|A,20,1", "could both be", "--column duration=Minutes")]
    [InlineData("Order,Minutes,Due|A,60,2027-01-04 00:00|B,60,2027-01-05 00:00", "C2 and 1 more", "--midnight end")]
    [InlineData("Order,Minutes,Due|A,60,04012027", "the date 2027-01-04", "--accept dates")]
    [InlineData("Order,Minutes,Due|A,60,2027-01-04|B,60,46392.5", "the date 2027-01-05 12:00", "--accept dates")]
    [InlineData("Order,Minutes,Due|A,60,2|B,90,3", "days or weeks", "--accept dates")]
    [InlineData("Order,Minutes,Due|A,60,04.01.2017", "years before", "--accept dates")]
    [InlineData("Order,Minutes,Due (UTC)|A,60,2027-01-04 13:30", "wall clock", "--time-zone UTC")]
    [InlineData("Order,Minutes,Wanted|A,60,2027-01-04", "C1: 'Wanted'", "--column due=Wanted")]
    [InlineData("Order,Minutes,Delivery,Ship date|A,60,2027-01-04,2027-01-05", "could both", "--column due=Delivery")]
    [InlineData("Order,Minutes,Deadline,Penalty|A,60,90,2", "hard rule", "--column due=Deadline")]
    [InlineData("Order,Minutes,Weight|A,60,1250|B,60,800", "goods weigh", "--column weight=")]
    [InlineData("Order,Minutes,Setup time|A,60,15", "C1: 'Setup time'", "--accept no-changeovers")]
    [InlineData("Order,Minutes,Status|A,60,open|B,60,Done", "C3: orders marked 'Done'", "--accept finished")]
    [InlineData("Order,Minutes,Peso|A,60,5|B,60,light|C,5,heavy", "too few of its values", "--column weight=")]
    [InlineData("Order,Minutes,After|A,60,lunch", "C1: 'After' was not taken", "--column predecessors=")]
    [InlineData("Order,Minutes,Resource|A,60,Ann|B,60,Bo|C,5,", "some orders have none", "--column line=")]
    [InlineData("Order,Minutes,Frozen|A,60,1|B,60,3", "C3: frozen orders", "--accept frozen")]
    [InlineData("Order,Minutes|A,60|B,60|Total,500", "A4: 'Total' was left out", "--accept totals")]
    [InlineData("Order,Minutes,Machine|A,60,M1|A,60,M2", "A3: 'A' is on several", "--accept shared-ids")]
    [InlineData("Order,Minutes,Machine|A,60,Line 1|B,60,Line1", "C3: 'Line1'", "--accept typos")]
    [InlineData("Order,Minutes,Line|A,60,10|B,60,20|C,60,10", "an order's line", "--column line=")]
    [InlineData("Order,Minutes,Note|A,5,\"rush|B,5,6\"", "C2: quotes", "--accept line-breaks")]
    public void A_doubt_is_one_warning_whose_flag_settles_it(string orders, string words, string flag)
    {
        var doubted = Tool.OnSheets("evaluate", orders);
        var warning = Assert.Single(doubted.Said);
        Assert.StartsWith("warning: ", warning, StringComparison.Ordinal);
        Assert.Contains(words, warning, StringComparison.Ordinal);
        Assert.Contains(flag.Split(' ')[0], warning, StringComparison.Ordinal);
        Assert.Equal(warning, $"warning: {Assert.Single(doubted.Json.GetProperty("warnings").EnumerateArray())}");

        var strict = Tool.OnSheets("evaluate --strict", orders);
        Assert.Equal((2, ""), (strict.Exit, strict.Output));
        Assert.Contains(words, Assert.Single(strict.Said), StringComparison.Ordinal);
        Assert.Equal(0, Tool.OnSheets($"evaluate --strict {flag}", orders).Quiet().Exit);
    }

    [Theory]
    [InlineData("Order,Durée (jours)|A,2|B,3", "B1: the unit 'jours'")]
    [InlineData("Order,Duration|A,P2D", "not a length of time")]
    [InlineData("Order,Duration|A,2 days", "no fixed working length")]
    [InlineData("Order,Duration,Unit|A,2,h|C,1,h|B,3,furlongs", "C4: 'furlongs' is no unit")]
    [InlineData("Order,Qty,Rate|A,900,600|B,1,1", "C1: a rate needs its unit")]
    [InlineData("Order,Qty,Rate (pcs/h)|A,900,0", "C2: the rate '0'")]
    [InlineData("Order,Minutes|A,5|B,n/a", "cell B3: 'n/a'")]
    [InlineData("Order,Minutes|A,NaN", "cell B2: 'NaN'")]
    [InlineData("Zlecenie,Czas|A,5|B,6", "there is no duration column")]
    [InlineData("Order,Run time (min/pc)|A,2", "no quantity column")]
    [InlineData("Order,Minutes,Termin KW|A,60,2", "days and weeks")]
    [InlineData("Order,Minutes,Due|A,60,2027-01-04T14:30Z", "--time-zone")]
    [InlineData("Order,Minutes,Due|A,60,2027-01-04|B,60,500", "C3: '500' may be a date")]
    [InlineData("Order,Minutes,Due|A,60,#N/A", "C2: the formula here gives the error #N/A")]
    [InlineData("Order,Minutes,Weight|A,60,High", "--weights High=5")]
    [InlineData("Order,Minutes,Machine,After|A,60,M1,|B,60,M2,A", "D3: the predecessor 'A' is on the machine 'M1'")]
    [InlineData("Order,Minutes|A,1x|B,2x|C,3x|D,4x|E,5x", "(and 4 more like it, in B3, B4, B5, B6)")]
    public void Where_no_reading_is_safe_there_is_one_error(string orders, string words)
    {
        var run = Tool.OnSheets("evaluate", orders);
        Assert.Equal(2, run.Exit);
        Assert.Contains(words, Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rank_without_a_worth_is_not_taken_for_a_weight() => Assert.Contains(
        "the weight '3' has no value",
        Tool.OnSheets("evaluate --weights 1=5,2=2", "Order,Minutes,Priority|A,60,1|B,60,3").Error,
        StringComparison.Ordinal);
}
