using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

public class SheetTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["clean"] = Utf8,
        ["BOM and CRLF"] = text => Utf8("\uFEFF" + text.ReplaceLineEndings("\r\n")),
        ["UTF-16 with tabs"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text.Replace(',', '\t')),
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["semicolons"] = text => Utf8(text.Replace(',', ';')),
        ["Excel's separator line"] = text => Utf8("sep=;\n" + text.Replace(',', ';')),
        ["decimal commas in hours"] = text => Utf8(
            Minutes(text.Replace(',', ';'), minutes => (minutes / 60).ToString("0.####", new CultureInfo("de-DE")))
                .Replace("(min)", "(h)")
                .Replace("From \\ To", "Hours")),
        ["h:mm"] = text => Utf8(Minutes(text, minutes => $"{(int)minutes / 60}:{minutes % 60:00}")),
        ["a title"] = text => Utf8("Paint line, week 1\n\n" + text),
        ["a padded title and an empty first column"] = text =>
            Utf8(Regex.Replace("Week 1,,,,\n" + text, "^", ",", RegexOptions.Multiline)),
        ["empty rows"] = text => Utf8(text.Replace("\n", "\n\n,,,,\n")),
        ["stray spaces"] = text => Utf8(text.Replace(",", " ,\u00A0")),
        ["quotes"] = text => Utf8(Regex.Replace(text, "[^,\n]+", "\"$0\"")),
        ["letter case"] = text => Utf8(text.StartsWith("Order", StringComparison.Ordinal)
            ? text.ToUpperInvariant().Replace("1041,WHITE", "1041,white")
            : text.ToLowerInvariant()),
        ["decomposed accents"] = text =>
            Utf8(text.StartsWith("Order", StringComparison.Ordinal) ? text.Normalize(NormalizationForm.FormD) : text),
        ["columns in reverse"] = text =>
            Utf8(string.Join('\n', text.Split('\n').Select(line => string.Join(',', line.Split(',').Reverse())))),
        ["a column of remarks"] = text =>
            Utf8(new Regex("checked").Replace(text.Replace("\n", ",checked\n"), "Remark", 1)),
        ["dotted dates"] = text => Utf8(Regex.Replace(text, @"(\d{4})-(\d\d)-(\d\d)", "$3.$2.$1")),
    };

    public static TheoryData<string> Ways => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(Ways))]
    public void The_paint_line_has_its_values_however_it_is_saved(string way)
    {
        var orders = new InputFile("orders.csv", Savings[way](PaintLine.Orders));
        var options = PaintLine.Options with
        {
            Changeovers = new InputFile("changeovers.csv", Savings[way](PaintLine.Changeovers)),
        };
        Assert.True(new OrderSheetReader(options).CanRead(orders));
        Assert.Equal((1250, 410), PaintLine.Costs(new OrderSheetReader(options).ReadOrders(orders)));
        var roundTheClock = options with { Calendar = WorkingCalendar.Parse("2027-01-04 06:00") };
        Assert.Equal((0, 460), PaintLine.Costs(new OrderSheetReader(roundTheClock).ReadOrders(orders)));
    }

    [Fact]
    public void One_workbook_or_two_give_the_same_values()
    {
        var both = PaintLine.Workbook(
            null,
            ("Read me", "Ask before changing"),
            ("Setups", PaintLine.Changeovers),
            ("Week 1", "Title\n" + PaintLine.Orders));
        var book = new OrderSheetReader(PaintLine.Options).ReadOrders(both);
        Assert.Equal((1250, 410), PaintLine.Costs(book));
        Assert.Contains("The sheet 'Read me' was ignored.", book.Notes);
        var options = PaintLine.Options with { Changeovers = PaintLine.Workbook(null, ("A", PaintLine.Changeovers)) };
        var ordersAlone = PaintLine.Workbook(null, ("A", PaintLine.Orders));
        Assert.Equal((1250, 410), PaintLine.Costs(new OrderSheetReader(options).ReadOrders(ordersAlone)));
    }

    [Fact]
    public void A_workbooks_formats_decide_between_a_day_midnight_and_a_length_of_time()
    {
        var file = PaintLine.Workbook(
            workbook =>
            {
                var sheet = workbook.Worksheet(1);
                sheet.Cell("B2").Value = TimeSpan.FromHours(26.5);
                sheet.Cell("C2").Style.DateFormat.Format = "dd/mm/yyyy";
                sheet.Cell("C3").Style.DateFormat.Format = "dd/mm/yyyy hh:mm";
                sheet.Cell("A3").Style.NumberFormat.Format = "0000";
            },
            ("A", "Id,Duration,Due\nA,0,2027-01-05\n7,60,2027-01-05"));
        Assert.Equal(
            [new Job("A", 1590) { Due = 2880 }, new Job("0007", 60) { Due = 1440 }],
            new OrderSheetReader(new SheetOptions { Calendar = WorkingCalendar.Parse("2027-01-04") }).Read(file).Jobs);
    }

    [Fact]
    public void Corrupt_and_oversized_workbooks_are_refused()
    {
        using var bomb = new MemoryStream();
        using (var zip = new ZipArchive(bomb, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var entry = zip.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(new byte[130 << 20]);
        }

        var good = PaintLine.Workbook(null, ("A", PaintLine.Orders)).Content;
        string Refusal(ReadOnlyMemory<byte> bytes) =>
            Assert.Throws<InputException>(() => new OrderSheetReader().Read(new InputFile("x.xlsx", bytes))).Message;
        Assert.StartsWith(
            "x.xlsx: the workbook unpacks to more than", Refusal(bomb.ToArray()), StringComparison.Ordinal);
        Assert.StartsWith(
            "x.xlsx: the workbook is damaged", Refusal(good[..(good.Length / 2)]), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_field_is_read_and_other_headers_can_be_mapped()
    {
        var book = PaintLine.Read(
            """
            Kunde,Job No.,Colour,Run time [h],Wunsch,Penalty,Not before,Deadline,Depends on,Locked,Weight (kg)
            Acme,A 1,Red,1.5,2027-01-04,3,2027-01-05,2027-01-06,,,7
            x,B,Red,2,,,,,"a 1; C",2,
            y,C,Red,1,,,,,,1,
            """,
            options: PaintLine.Options with
            {
                Columns = new Dictionary<OrderField, string> { [OrderField.Due] = "wunsch" },
            });
        Assert.Equal(
            new Job("A 1", 90) { Family = "Red", Due = 960, Weight = 3, Release = 960, Deadline = 2880 },
            book.Instance.Jobs[0]);
        Assert.Equal([new Precedence(0, 1), new Precedence(2, 1)], book.Instance.Precedences);
        Assert.Equal([2, 1], book.Instance.Frozen);
        Assert.Contains("due = 'Wunsch'", book.Notes[0], StringComparison.Ordinal);
        Assert.Equal("Columns ignored, but carried into the plan: 'Kunde', 'Weight (kg)'.", book.Notes[1]);
    }

    [Fact]
    public void Plain_numbers_need_no_calendar() =>
        Assert.Equal(
            new Job("A", 120) { Due = -60 },
            InstanceFile.Read(InputFile.FromText("o", "id,duration (h),due\nA,2,-1"), new OrderSheetReader()).Jobs[0]);

    [Fact]
    public void A_table_with_only_foreign_headers_is_told_how_to_map_them() => Assert.Contains(
        "--column duration=HEADER",
        Assert.Throws<InputException>(
            () => InstanceFile.Read(InputFile.FromText("o", "Zlecenie;Czas\nA;2"), new OrderSheetReader())).Message,
        StringComparison.Ordinal);

    [Fact]
    public void In_a_changeover_list_the_first_match_wins()
    {
        var instance = PaintLine.Read(
            "Id,Family,Minutes\nA,Red,1\nB,White,1\nC,Black,1\nD,Red,1",
            "From,To,Time\nBlack,White,x\n*,White,90\nRed,White,5\nBlack,Black,2\n*,*,20").Instance;
        (int From, int To)[] pairs = [(2, 1), (0, 1), (1, 2), (2, 2), (0, 3)];
        Assert.Equal([null, 90, 20, 2, 0], pairs.Select(pair => instance.SetupTime(pair.From, pair.To)));
    }

    [Fact]
    public void All_faults_are_reported_at_once_with_their_cells()
    {
        var orders = PaintLine.Orders
            .Replace("PO-1042", "PO-1041")
            .Replace(",150,", ",soon,")
            .Replace("2027-01-05 14:00", "03/04/2027")
            .Replace("Crème,90", "Blue,90")
            .Replace("20:00,1", "20:00,-1")
            .Replace("21:00,2", "21:00,2,9");
        var changeovers = PaintLine.Changeovers.Replace("Red,90,75", "Red,,-");
        var refusal = Assert.Throws<InputException>(() => PaintLine.Read(orders, changeovers));
        var errors = refusal.Errors.Select(error => error.ToString()).ToList();
        string[] expected =
        [
            "orders.csv, cell C4: 'soon' is not a length of time",
            "orders.csv, cell D5: '03/04/2027' could be 3 April or 4 March; settle it with --date-order",
            "orders.csv, cell E7: the weight '-1'", "orders.csv, cell F8: '9' stands beyond the last header",
            "orders.csv, cell A3: the id 'PO-1041' is also in row 2", "changeovers.csv, cell C4: a dash could mean",
            "orders.csv, cell B6: the changeovers from and to 'Blue' are missing",
            "changeovers.csv: the changeover from 'Red' to 'White' is missing",
        ];
        Assert.Equal(
            expected.Order(), errors.Order(), (start, error) => error.StartsWith(start, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Id,Family,Duration\nA,Red,1.5", "could be minutes or hours")]
    [InlineData("Id,Family,Duration (days)\nA,Red,2", "no fixed working length")]
    [InlineData("Id,Family,Duration,Due\nA,Red,5000,46391.5", "lost its format")]
    [InlineData("Id,Family,Duration,Due,Due date\nA,Red,5,1,2", "--column due=HEADER")]
    [InlineData("Id,Family,Length\nA,Red,5", "--column duration=HEADER")]
    [InlineData("Id,Family,Duration\nA,Red,5\n\"B,Red,5\nC,Red,5", "row 3: a quoted value is not closed")]
    [InlineData("Id,Family,Duration\nA,Red,5\nB,,5", "cell B3: the family is missing")]
    [InlineData("Id,Family,Duration,Predecessor\nA,Red,5,Z", "the predecessor 'Z'")]
    public void What_cannot_be_known_is_not_guessed(string orders, string cause) =>
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => PaintLine.Read(orders)).Message, StringComparison.Ordinal);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Rewrites the durations of the orders, or every time of the matrix.</summary>
    private static string Minutes(string text, Func<double, string> rewrite) => Regex.Replace(
        text,
        text.StartsWith("Order", StringComparison.Ordinal) ? @"\d+(?=[,;]2027)" : @"\d+",
        match => rewrite(double.Parse(match.Value, CultureInfo.InvariantCulture)));
}
