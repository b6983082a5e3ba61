using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Tests.Planning;

public class PlantTableTests
{
    private const string Orders = "orders:Order,SKU,Qty,Due (min)|A,P1,600,60|B,P2,300,60";
    private const string Timed = "orders:Order,SKU,Minutes,Due (min)|A,P1,60,60|B,P2,30,30";
    private const string Products = "--products products.csv";
    private const string Machines = "--machines machines.csv";

    /// <summary>In each, A takes 60 minutes on L1 or 120 on L2, and B 30 minutes on L2 alone.</summary>
    public static TheoryData<string, string> Layouts => new()
    {
        { Products, "products:SKU,Machine,Rate (pcs/h)|P1,L1,600|P1,L2,300|P2,L2,600|P9,L7,fast" },
        { Products, "products:Line,Item no,Cycle time (s),Eligible|L1,P1,6,x|L2,P1,12,x|L1,P2,1,|L2,P2,6,yes" },
        { Products, "products:SKU,Machine,Rate,Unit|P1,L1,10,pcs/min|P1,L2,300,pcs/h|P2,L1,-,|P2,L2,600,pcs/h" },
        { Products, "products:Artikel;Maschine;Zeit (min/100 Stk)|P1;L1;10,0|P1;L2;20,0|P2;L2;10,0" },
        { Products, "products:Pieces per hour|SKU,L1,L2|P1,600,300|P2,n/a,600" },
        { Products, "products:Cycle times (s)|,L1,L2|P1,6,12|P2,,6" },
        { Products, "products:SKU,Description,L1 (pcs/h),L2 (pcs/min)|P1,Small,600,5|P2,Large,0,10" },
        { Products, "products:SKU,Rate L1 (pcs/h),L2 rate (pcs/h)|P1,600,300|P2,,600" },
        { Products, "products:Rate (pcs/h)|SKU,Price,L1,L2|P1,3,600,300|P2,4,,600" },
        { Products, "products:SKU,L1,L2|,pcs/h,pcs/h|P1,600,300|P2,,600" },
        { $"{Products} --products-table cells=piecetime --unit seconds", "products:SKU,L1,L2|P1,6,12|P2,,6" },
        { Machines, "machines:Machine,Product,Speed (pcs/h)|L1,P1,600|L2,P1,300|L2,P2,600" },
    };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_same_choice_also_as_stated(string flags, string table)
    {
        using var plant = new PlantFolder(Orders, table);
        Assert.Equal(0, plant.Run($"inspect orders.csv {flags} --save saved.options").Quiet().Exit);
        Assert.All([flags, "@saved.options"], options =>
        {
            var run = plant.Run($"solve orders.csv {options}").Quiet();
            Assert.Equal("A L1 60, B L2 30", PlantFolder.Choice(run));
            var durations = run.Jobs.SelectMany(job => job.GetProperty("durations").EnumerateObject());
            Assert.Equal(["L1 60", "L2 120", "L2 30"], durations.Select(on => $"{on.Name} {on.Value}"));
        });
    }

    [Theory]
    [InlineData(Products, "A L1 60, B L2 30", Timed, "products:SKU,Lines|P1,L1|P2,L1 or L2")]
    [InlineData(Products, "A Saw 60, B Lathe 30", Timed, "products:SKU,Saw,Lathe|P1,x,|P2,x,x")]
    [InlineData(Products, "A North 60, B South 30", Timed, "products:SKU,North,South|P1,Y,N|P2,Y,Y")]
    [InlineData(Products, "A F1 60, B F2 30", Timed, "products:SKU,Family,F1,F2|P1,Red,1,0|P2,Red,1,1")]
    [InlineData(Products, "A M1 60, B M2 30", Timed, "products:SKU,can_run_M1,can_run_M2|P1,TRUE,FALSE|P2,TRUE,TRUE")]
    [InlineData(Products, "A - 60, B - 30", Timed, "products:SKU,Rate (pcs/h)|P1,1")]
    [InlineData(Products, "A - 7, B - 9", "orders:Order,SKU|A,P1|B,P2", "products:SKU,Run time (min)|P1,7|P2,9")]
    [InlineData(Machines, "A L2 30, B L1 30", Timed, "machines:Line,Speed,Products|L1,1,P2|L2,2,P1|Total,,")]
    [InlineData(Machines, "A L2 48, B L1 30", Timed, "machines:Name,Efficiency (%),Makes|L1,100,all|L2,125,P1")]
    [InlineData(Products, "A L2 15", "orders:Order,SKU,Qty,Minutes,Machine|A,P1,9,15,l2", "products:SKU,L1,L2|P1,1,0")]
    [InlineData("", "A L1 60, B L2 60", "orders:Order,Minutes,Due,Line|A,60,60,L1|B,60,60,L1/L2")]
    [InlineData("", "A L1 60, B L2 60", "orders:Order,Minutes,Due,Machines|A,60,60,['L1']|B,60,60,\"['L1', 'L2']\"")]
    [InlineData("", "A CNC/Mill 60, B Saw 60", "orders:Order,Minutes,Machine|A,60,CNC/Mill|B,60,Saw")]
    [InlineData("--machines \"Saw, large;Mill\"", "A Saw, large 6", "orders:Order,Minutes,Machine|A,6,\"Saw, large\"")]
    [InlineData("--machines 2", "A M1 60, B M2 60", "orders:Order,Minutes,Due,Machine|A,60,60,m1|B,60,60,TBD")]
    [InlineData("--repeats steps", "A L1 5, A L2 7", "orders:Order,Minutes,Machine|A,5,L1|A,7,L2")]
    [InlineData("--repeats runs", "A/1 - 5, A/2 - 7, B - 1", "orders:Order,Minutes|A,5|A,7|B,1")]
    [InlineData("--repeats alternatives", "A L2 5", "orders:Order,Minutes,Due,Machine|A,9,,L1|a,5,5,L2")]
    public void The_tables_and_the_cells_decide_machine_and_duration(string flags, string choice, params string[] files)
    {
        using var plant = new PlantFolder(files);
        Assert.Equal(choice, PlantFolder.Choice(plant.Run($"solve orders.csv {flags}").Quiet()));
    }

    [Theory]
    [InlineData(Products, "B3: the product 'P2' is not in", Orders, "products:SKU,Rate (pcs/h)|P1,600")]
    [InlineData(Products, "B3: no machine can make 'P2'", Timed, "products:SKU,Machines|P1,L1|P2,-")]
    [InlineData(Products, "B3: there is no rate or time for 'P2'", Orders, "products:SKU,Rate (pcs/h)|P1,6|P2,")]
    [InlineData(Products, "B3: 'fast' is not a number", Orders, "products:SKU,Rate (pcs/h)|P1,6|P2,fast")]
    [InlineData(Products, "A3: 'P1' is also in row 2", Orders, "products:SKU,Rate (pcs/h)|P1,6|P1,7|P2,6")]
    [InlineData(Products, "on 'L2' is also in row 2", Timed, "products:SKU,L1,L2|P1,1,1|P1,1,0|P2,1,1")]
    [InlineData(Products, "A3: the product is missing", Timed, "products:SKU,Machine|P1,L1|,L2|P2,L1")]
    [InlineData(Products, "may be rates or times", Orders, "products:SKU,L1,L2|P1,6,12|P2,,6")]
    [InlineData(Products, "a rate needs its unit", Orders, "products:SKU,Rate|P1,6|P2,6")]
    [InlineData(Products, "no duration column", Orders, "products:SKU,Family|P1,Red|P2,Red")]
    [InlineData(Products, "no quantity column", "orders:Order,SKU|A,P1", "products:SKU,Rate (pcs/h)|P1,6")]
    [InlineData(Products, "no column of the orders has", Orders, "products:Code,Rate (pcs/h)|X,6")]
    [InlineData(Products, "B3: 'Blue' contradicts", Timed, "products:SKU,Family,Line|P1,Red,L1|P1,Blue,L2|P2,Red,L1")]
    [InlineData(Products, "'L3' is no machine of", "orders:Order,SKU,Minutes,Line|A,P1,5,L3", "products:SKU,L1|P1,x")]
    [InlineData($"{Products} --machines L1,L2", "B3: 'L22' is no", Timed, "products:SKU,Line|P1,L1|P2,L22")]
    [InlineData($"{Products} --machines L1,L2", "C1: 'LL2' is no", Timed, "products:SKU,L1,LL2|P1,1,1|P2,1,0")]
    [InlineData(Machines, "B3: no machine can make 'P2'", Timed, "machines:Machine,Products|L1,P1|L2,P1; P7")]
    [InlineData(Machines, "which column has the machines", Timed, "machines:L1|L2")]
    [InlineData(Machines, "A3: the machine 'L1' is also in row 2", Timed, "machines:Machine|L1|l1")]
    [InlineData(Machines, "needs a start", Timed, "machines:Machine,Shifts|L1,06:00-14:00")]
    [InlineData($"{Machines} --start 2027-01-04", "B2: the shifts 'early'", Timed, "machines:Machine,Shifts|L1,early")]
    [InlineData("--machines missing.csv", "missing.csv", Timed)]
    [InlineData("--machines 0", "--machines must be", Timed)]
    [InlineData("--machines L1,l1", "repeats a name", Timed)]
    [InlineData("--machines 2 --start 2027-01-04 --shifts M3=6-14", "--shifts names 'M3'", Timed)]
    [InlineData("--start 2027-01-04 --shifts 6-14 --shifts 14-22", "--shifts is given twice", Timed)]
    [InlineData("--machines 2", "--repeats runs", "orders:Order,Minutes|A,5|A,7")]
    [InlineData("--machines 2", "C2: 'A' is frozen", "orders:Order,Minutes,Frozen|A,5,x|B,7,")]
    [InlineData("", "predecessor 'A'", "orders:Order,Minutes,Machine,After|A,5,L1,|B,7,L2; L3,A")]
    [InlineData("--repeats alternatives", "C3: '9' contradicts", "orders:Order,Minutes,Due,Line|A,5,8,L1|A,7,9,L2")]
    [InlineData("--repeats alternatives", "also in row 2", "orders:Order,Minutes,Line|A,5,L1|A,7,L1")]
    [InlineData(Products, "across the top", Orders, "products:Line,P1,P2|L1,600,300")]
    [InlineData(Products, "B3: 'shift' has no", Orders, "products:SKU,Rate,Unit|P1,9,pcs/h|P2,70,pcs/shift")]
    public void A_fault_gets_one_error_that_names_it(string flags, string words, params string[] files)
    {
        using var plant = new PlantFolder(files);
        var run = plant.Run($"solve orders.csv {flags}");
        Assert.Equal(2, run.Exit);
        Assert.Contains(words, Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "C4: an empty cell", "orders:Order,Minutes,Machine|A,60,M1|B,60,M2|C,60,")]
    [InlineData("", "one machine, and not a list", "orders:Order,Minutes,Machine|A,6,\"Saw, large\"|B,6,Mill")]
    [InlineData("", "a machine of its own", "orders:Order,Minutes,Machine|A,6,L1+L2|B,6,L1")]
    [InlineData("--machines 2 --line M1", "--line put it on 'M1'", Timed)]
    [InlineData(Products, "whole orders, whatever their 'Qty'", Orders, "products:SKU,Time (min)|P1,2|P2,3")]
    [InlineData(Products, "'Packer' may be a machine", Timed, "products:SKU,L1,Packer|P1,x,x|P2,x,")]
    [InlineData(Products, "'Setup (min)' holds", Orders, "products:SKU,Rate (pcs/h),Setup (min)|P1,6,5|P2,6,9")]
    [InlineData(Products, "taken for machines", Orders, "products:Rate (pcs/h)|SKU,Alpha,Beta|P1,6,5|P2,6,9")]
    [InlineData(Products, "in 'kg'", "orders:Order,SKU,Qty (kg)|A,P1,6", "products:SKU,Rate (pcs/h)|P1,6")]
    [InlineData(Products, "typo for 'Filler 1'", Timed, "products:SKU,Machine|P1,Filler 1|P2,Filer 1")]
    [InlineData(Products, "'Active' may say", Timed, "products:SKU,Line,Active|P1,L1,yes|P1,L2,no|P2,L1,yes")]
    [InlineData(Machines, "may be a remark", Timed, "machines:Machine,Products|L1,all|Ask the foreman first")]
    [InlineData(Machines, "'Active' holds", Timed, "machines:Machine,Active|L1,yes|L2,no")]
    [InlineData(Machines, "typo", "orders:Order,Product,Minutes|A,Barley,5", "machines:Line,Makes|L1,Barley|L2,Barly")]
    [InlineData(Machines, "for 'Rye'", "orders:Order,Product,Minutes|A,Rye,5", "machines:Line,Makes|L1,Rye|L2,Rey")]
    [InlineData("", "C3: 'L1-L3' was taken for a machine", "orders:Order,Minutes,Machine|A,6,L1|B,6,L1-L3")]
    [InlineData("", "C3: 'all except Saw' was taken", "orders:Order,Minutes,Machine|A,6,Saw|B,6,all except Saw")]
    [InlineData(Products, "B3: 'L1 to L3' was taken", Timed, "products:SKU,Machines|P1,L1|P2,L1 to L3")]
    [InlineData(Products, "B2: 'not L1' was taken", Timed, "products:SKU,Machines|P1,not L1|P2,L1")]
    [InlineData(Products, "B3: 'L1 & L2' was taken", Timed, "products:SKU,Machines|P1,L1|P2,L1 & L2")]
    [InlineData(Products, "'Cavities' holds factors", Orders, "products:SKU,Cavities,Cycle time (s)|P1,4,6|P2,2,6")]
    [InlineData(Products, "'OEE (%)' holds factors", Orders, "products:SKU,Rate (pcs/h),OEE (%)|P1,60,80|P2,60,70")]
    [InlineData("", "factors of the speed", "orders:Order,Qty,Cycle time (s),Parts per shot|A,600,6,4|B,600,6,4")]
    public void A_doubtful_reading_draws_one_warning(string flags, string words, params string[] files)
    {
        using var plant = new PlantFolder(files);
        var run = plant.Run($"solve orders.csv {flags}");
        Assert.Equal(0, run.Exit);
        Assert.Contains(words, Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Fact]
    public void Changeovers_go_by_the_products_attributes_and_a_plan_keeps_them()
    {
        using var plant = new PlantFolder(
            Timed,
            "products:SKU,Colour,Tool,Price|P1,Red,T1,3|P2,Blue,T2,4",
            "colours:From,To,Time (min)|Red,Blue,10|Blue,Red,20",
            "tools:From,To,Time (min)|T1,T2,5|T2,T1,7");
        const string Setups = "--setups colours.csv --setups tools.csv --combine sum";
        var solved = plant.Run($"solve orders.csv {Products} {Setups} --output plan.csv").Quiet();
        Assert.Equal(("Blue / T2 Red / T1", "27"), (solved.Each("family"), solved.Fields("totalSetup")));
        Assert.Equal("27", plant.Run($"evaluate plan.csv {Setups}").Quiet().Fields("totalSetup"));
    }

    [Fact]
    public void A_family_that_the_changeovers_lack_is_named_at_its_cell_among_the_products()
    {
        using var plant = new PlantFolder(
            Timed, "products:SKU,Family|P0,Red|P1,Red|P2,Pink", "setups:From \\ To,Red,Blue|Red,0,5|Blue,5,0");
        var error = Assert.Single(plant.Run($"solve orders.csv {Products} --setups setups.csv").Said);
        Assert.Contains("products.csv, cell B4: the changeovers from and to 'Pink'", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Qty,UoM|A,P1,600,KG|B,P2,600,cases", "Rate (kg/h)|P1,60|P2,60", "D3: the quantity is in 'cases'")]
    [InlineData("Qty (kg)|A,P1,600|B,P2,600", "Rate,Unit|P1,60,kg/h|P2,60,t/h", "in 'kg' and its speed in 't'")]
    [InlineData("Qty (t)|A,P1,600|B,P2,600", "L1 (kg/h),L2 (kg/h)|P1,60,30|P2,60,30", "C1: the quantity is in 't'")]
    [InlineData("Qty,Unit|A,P1,600,kg|B,P2,600,EA", "Rate,Unit|P1,60,kg/h|P2,60,pcs/h", null)]
    public void Each_quantity_is_compared_with_the_unit_of_its_own_speed(string orders, string products, string? words)
    {
        using var plant = new PlantFolder($"orders:Order,SKU,{orders}", $"products:SKU,{products}");
        var run = plant.Run($"solve orders.csv {Products}");
        Assert.Equal((0, words is null ? 0 : 1), (run.Exit, run.Said.Count));
        Assert.All(run.Said, warning => Assert.Contains(words!, warning, StringComparison.Ordinal));
    }

    [Fact]
    public void One_changeover_time_for_all_is_not_put_between_orders_of_one_product()
    {
        using var plant = new PlantFolder(
            "orders:Order,SKU,Minutes|A,P1,5|B,P2,5|C,P1,5",
            "products:SKU,Machines|P1,L1|P2,L1",
            "setups:From,To,Time (min)|*,*,20");
        const string Flags = $"{Products} --setups setups.csv";
        plant.Run($"inspect orders.csv {Flags} --save saved.options").Quiet();
        string[] commands =
        [
            $"solve orders.csv {Flags} --output plan.csv",
            "solve orders.csv @saved.options",
            "evaluate plan.csv --setups setups.csv",
        ];
        Assert.All(commands, command =>
            Assert.Equal(20, plant.Run(command).Quiet().Json.GetProperty("totalSetup").GetInt64()));

        var warning = Assert.Single(plant.Run("solve orders.csv --setups setups.csv").Said);
        Assert.Contains("between orders with the same 'SKU'", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void An_order_that_follows_several_runs_follows_them_all()
    {
        using var plant = new PlantFolder("orders:Order,Minutes,Due,After|B,1,1,A|A,5,99,|A,7,9,");
        Assert.Equal("A/2 A/1 B", plant.Run("solve orders.csv --repeats runs").Quiet().Each("id"));
    }

    [Fact]
    public void The_options_come_before_the_machines_shifts_and_current_family()
    {
        using var plant = new PlantFolder(
            "orders:Order,Family,Minutes,Machine|A,Red,60,L1|B,Red,60,L2",
            "machines:Machine,Shifts,Current family|L1,08:00-16:00,Blue|L2,09:00-16:00,Blue",
            "setups:From,To,Time (min)|Blue,Red,30");
        const string Command = $"solve orders.csv {Machines} --setups setups.csv --start 2027-01-04";
        Assert.Equal("2027-01-04T08:30:00 2027-01-04T09:30:00", plant.Run(Command).Quiet().Each("startTime"));
        var typed = plant.Run($"{Command} --shifts L2=07:00-16:00 --current-family L1=Red").Quiet();
        Assert.Equal("2027-01-04T08:00:00 2027-01-04T07:30:00", typed.Each("startTime"));
    }

    [Fact]
    public void A_machine_column_that_is_empty_when_the_reading_is_saved_counts_later()
    {
        using var plant = new PlantFolder("orders:Order,Minutes,Due,Machine|A,60,60,|B,60,60,");
        plant.Run("inspect orders.csv --machines 2 --save saved.options").Quiet();
        plant.Write("orders:Order,Minutes,Due,Machine|A,60,60,M2|B,60,60,M2");
        Assert.Equal("M2 M2", plant.Run("solve orders.csv @saved.options").Quiet().Each("line"));
    }

    [Fact]
    public void Typed_shifts_replace_only_those_of_the_same_machine_in_an_options_file()
    {
        using var plant = new PlantFolder("orders:Order,Minutes,Machine|A,60,L1|B,60,L2");
        File.WriteAllText(plant["day.options"], "--shifts 08:00-16:00\n--shifts L2=09:00-16:00\n--start 2027-01-04");
        var run = plant.Run("solve orders.csv @day.options --shifts 07:00-16:00").Quiet();
        Assert.Equal("2027-01-04T07:00:00 2027-01-04T09:00:00", run.Each("startTime"));
    }

    [Fact]
    public void One_workbook_may_hold_every_table()
    {
        var book = PaintLine.Workbook(
            edit: null,
            ("Items", "Name,SKU,Family,Run time (min)\nSmall,1001,Red,60\nLarge,1002,Blue,30"),
            ("Week 1", "Lot,SKU\nA,1001\nB,1002"),
            ("Lines", "Line,Current family\nL1,Blue"),
            ("Changeovers", "From,To,Time (min)\nRed,Blue,5\nBlue,Red,20"));
        var options = new SheetOptions { ProductSheet = "items", MachineSheet = "Lines" };
        var stated = new OrderSheetReader(options).Inspect(book).ToStatedOptions();
        Assert.All([options, stated], reading =>
        {
            var orders = new OrderSheetReader(reading).ReadOrders(book);
            Assert.Empty(orders.Warnings);
            Assert.DoesNotContain(orders.Notes, note => note.Contains("was ignored", StringComparison.Ordinal));
            Assert.Equal([("B", 30L), ("A", 110L)], Planner.Solve(orders).Jobs.Select(job => (job.Id, job.Times.End)));
        });
    }

    [Fact]
    public void An_inspection_shows_the_tables_and_its_options_guess_nothing()
    {
        static InputFile Text(string name, string rows) => InputFile.FromText(name, rows.Replace('|', '\n'));
        var orders = Text("orders.csv", Orders.Split(':')[1]);
        var options = new SheetOptions
        {
            Products = Text("products.csv", "Rate (pcs/h)|SKU,Note,L1|P1,new,600|P2,,300"),
            Machines = Text("machines.csv", "Machine|L1|L2"),
        };
        var inspection = new OrderSheetReader(options).Inspect(orders);
        Assert.Equal(["orders", "machines", "products"], inspection.Tables.Select(table => table.Role));
        Assert.Equal("product", inspection.Tables[0].Columns[1].Meaning);
        Assert.Equal(["product", null, "rate on L1"], inspection.Tables[2].Columns.Select(column => column.Meaning));
        Assert.StartsWith("0.1 min", inspection.Tables[2].Columns[2].Values[0].Read, StringComparison.Ordinal);

        OrderBook Tomorrow(string products) =>
            new OrderSheetReader(inspection.ToStatedOptions() with { Products = Text("products.csv", products) })
                .ReadOrders(orders);
        Assert.All(Planner.Solve(Tomorrow("SKU,L1,L2|P1,6,9|P2,6,9")).Jobs, job => Assert.Equal("L1", job.Line));
        Assert.Throws<InputException>(() => Tomorrow("Rate (pcs/min)|SKU,L1|P1,6|P2,6"));
        Assert.Throws<InputException>(() => Tomorrow("Item,L1|P1,6|P2,6"));
    }
}
