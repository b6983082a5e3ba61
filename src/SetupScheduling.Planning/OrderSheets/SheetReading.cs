using SetupScheduling.Formats;
using SetupScheduling.Planning.Changeovers;
using SetupScheduling.Planning.Columns;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>
/// One reading of the orders and their tables, step by step. It keeps what each step found, so that a reading that
/// fails can still be shown.
/// </summary>
internal sealed class SheetReading : IDisposable
{
    private readonly InputFile _file;
    private bool _hasBegunValues;

    public SheetReading(InputFile file, SheetOptions options)
    {
        _file = file;
        Findings = new Findings(options);
        Files = new SheetFiles(Findings);
    }

    public Findings Findings { get; }

    public SheetFiles Files { get; }

    /// <summary>The orders that are planned, as far as they are known. Null until their header is found.</summary>
    public Table? Table { get; private set; }

    /// <summary>Null until the header is found.</summary>
    public OrderColumns? Columns { get; private set; }

    /// <summary>One for each row of the table. Null until the values are read.</summary>
    public List<BookedOrder>? Orders { get; private set; }

    /// <summary>The columns by which changeovers go. Null without changeovers.</summary>
    public List<Column>? Attributes { get; private set; }

    /// <exception cref="InputException">With every fault of all sheets, each at its cell.</exception>
    public OrderBook Read()
    {
        var table = RowChecks.WithoutHidden(OrdersSheet.Find(Files.Open(_file), Findings), Findings);
        table = Footers.Without(PlanColumns.WithoutTextMarks(table), Findings);
        Table = OrdersSheet.WithRowLabels(table);
        Columns = ColumnChoice.Make(Table, Findings);
        Findings.ThrowIfFaulty();

        var content = ReadValues(Table, Columns);
        Findings.ThrowIfFaulty();
        Findings.ThrowIfStrict();
        try
        {
            return new OrderBook(content! with { Name = Path.GetFileNameWithoutExtension(_file.Name) });
        }
        catch (InputException error)
        {
            throw table.Sheet.Fault(error.Message);
        }
    }

    /// <summary>After a column was found missing, reads what the other columns and tables hold.</summary>
    public void ReadWhatIsThere()
    {
        if (Table is { } table && Columns is { } columns && !_hasBegunValues)
        {
            Findings.Try(() => ReadValues(table, columns));
        }

        foreach (var file in ChangeoverSheets.GivenFiles(Findings.Options))
        {
            Findings.Try(() => Files.Open(file));
        }
    }

    public void Dispose() => Files.Dispose();

    private static void RequireOrders(Table table)
    {
        if (table.Rows.Count == 0 || table.Rows.Count > Instance.MaxJobs)
        {
            var count = table.Rows.Count;
            throw table.Sheet.Fault(
                $"there must be 1 to {Instance.MaxJobs} orders under the header, but there are {count}");
        }
    }

    /// <summary>In working minutes: after the last due date, and after all work with its changeovers.</summary>
    private static long LastMinuteOf(List<BookedOrder> orders)
    {
        const int RoomForChangeovers = 2;
        const int Day = 24 * 60;
        var lastDue = orders.Max(order => (order.Due ?? order.Deadline)?.Minute) ?? 0;
        return Math.Max(lastDue, RoomForChangeovers * orders.Sum(order => order.Duration)) + Day;
    }

    /// <summary>Null after a fault, which is recorded.</summary>
    private BookContent? ReadValues(Table table, OrderColumns columns)
    {
        _hasBegunValues = true;
        RowChecks.CheckSeparators(table, Findings);
        var hasAmounts = (columns[OrderField.Duration] ?? columns[OrderField.Quantity]) is not null;
        table = columns.IsPlan || !hasAmounts ? table : new TotalRows(table, columns, Findings).Without();
        Table = table = IdColumn.WithMadeIds(table, columns, Findings);
        var lines = new LineRows(table, columns[OrderField.Line], Findings);
        Table = lines.Planned;
        RequireOrders(Table);

        (Orders, var durationUnit) = OrderRows.Read(table, columns, lines, Findings);
        return Findings.Try(() =>
        {
            var sheets = new ChangeoverSheets(Table, Findings).Choose(Files.Open(_file), Files);
            var changeovers = new ChangeoverReader(Table, columns, lines.Names, durationUnit, Findings).Read(sheets);
            Attributes = changeovers?.Facets.Select(facet => facet.Column).ToList();
            var witnesses = new Witnesses(table, columns, Findings);
            witnesses.Check(MachinesNamedElsewhere(changeovers));
            return Assemble(Orders, lines, columns, changeovers) with
            {
                WarningsIfInvalid = witnesses.DoubtOfDeadlines() is { } doubt ? [doubt.ToString()] : [],
            };
        });
    }

    private IEnumerable<string> MachinesNamedElsewhere(SheetChangeovers? changeovers) =>
        (changeovers?.Facets ?? []).SelectMany(facet => facet.Tables, (_, table) => table.Line)
        .Append(Findings.Options.Line)
        .OfType<string>()
        .Concat(CurrentFamilies.MachinesIn(Findings.Options.CurrentFamily));

    private BookContent Assemble(
        List<BookedOrder> orders, LineRows lines, OrderColumns columns, SheetChangeovers? changeovers)
    {
        var table = lines.Planned;
        var families = new FamilyReader(table, columns, changeovers, Findings);
        families.SettleColumn();
        var carried = CarriedColumns.Of(table, columns);
        var whole = orders.Zip(table.Rows, (order, row) => order with
        {
            Family = families.FamilyOf(row),
            Carried = carried.ConvertAll(column => row[column.Header.Column].Value),
        });
        var grouped = families.Group(whole, lines.Names);

        CarriedColumns.Report(columns, carried, Attributes ?? [], Findings);
        IgnoredColumns.Report(table, columns, Attributes, LastMinuteOf(orders), Findings);
        ShiftChecks.Report(Findings);
        return new BookContent(grouped)
        {
            Calendar = Findings.Options.Calendar,
            Changeovers = changeovers,
            IsInPlannedOrder = columns.IsPlan,
            IsOneOfSeveralLines = Findings.Options.Line is not null,
            Carried = carried,
            Notes = [.. Findings.Notes.Distinct()],
            Warnings = [.. Findings.Warnings],
        };
    }
}
