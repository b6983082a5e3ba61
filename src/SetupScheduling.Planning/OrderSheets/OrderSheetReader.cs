using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Changeovers;
using SetupScheduling.Planning.Columns;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.OrderSheets;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning;

/// <summary>
/// Reads a planner's orders and changeovers from CSV, TSV or xlsx. Times become working minutes, and the objective is
/// <see cref="Objective.TardinessThenSetup"/>. Immutable and thread-safe.
/// </summary>
/// <param name="options">Default: none set.</param>
public sealed class OrderSheetReader(SheetOptions? options = null) : IInstanceReader
{
    private readonly SheetOptions _options = options ?? new SheetOptions();

    /// <summary>
    /// True for a spreadsheet, and for text that is not JSON and either starts like a table or has a header that names
    /// a field of an order.
    /// </summary>
    public bool CanRead(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return SheetFormat.IsZip(file) || SheetFormat.WhyUnreadable(file) is not null || StartsLikeATable(file);
    }

    /// <summary>
    /// Reads the jobs of one machine. There is no place for warnings here: use <see cref="ReadOrders"/> to show them,
    /// or <see cref="SheetOptions.Strict"/> to make them errors.
    /// </summary>
    /// <exception cref="InputException">A sheet is faulty, or the orders are for several machines.</exception>
    public Instance Read(InputFile file) => ReadOrders(file).Instance;

    /// <summary>Reads the orders of all machines, with the dates and other columns that a plan shows.</summary>
    /// <exception cref="InputException">With every fault of all sheets, each at its cell.</exception>
    public OrderBook ReadOrders(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        var findings = new Findings(_options);
        using var files = new SheetFiles(findings);
        var opened = files.Open(file);

        var table = RowChecks.WithoutHidden(OrdersSheet.Find(opened, findings), findings);
        table = PlanColumns.WithoutTextMarks(table);
        var columns = ColumnChoice.Make(table, findings);
        RowChecks.CheckSeparators(table, findings);
        table = columns.IsPlan ? table : new TotalRows(table, columns, findings).Without();
        var lines = new LineRows(table, columns[OrderField.Line], findings);
        RequireOrders(lines.Planned);

        var (orders, durationUnit) = OrderRows.Read(table, columns, lines, findings);
        var content = findings.Try(() =>
        {
            var sheets = new ChangeoverSheets(lines.Planned, findings).Choose(opened, files);
            var read = new ChangeoverReader(lines.Planned, columns, lines.Names, durationUnit, findings).Read(sheets);
            return Assemble(orders, lines, columns, read, findings);
        });
        findings.ThrowIfFaulty();
        findings.ThrowIfStrict();
        return BookOf(content! with { Name = Path.GetFileNameWithoutExtension(file.Name) }, table.Sheet);
    }

    private static void RequireOrders(Table table)
    {
        if (table.Rows.Count == 0 || table.Rows.Count > Instance.MaxJobs)
        {
            var count = table.Rows.Count;
            throw table.Sheet.Fault(
                $"there must be 1 to {Instance.MaxJobs} orders under the header, but there are {count}");
        }
    }

    private static BookContent Assemble(
        List<BookedOrder> orders,
        LineRows lines,
        OrderColumns columns,
        SheetChangeovers? changeovers,
        Findings findings)
    {
        var table = lines.Planned;
        var families = new FamilyReader(table, columns, changeovers, findings);
        families.SettleColumn();
        var carried = CarriedColumns.Of(table, columns);
        var whole = orders.Zip(table.Rows, (order, row) => order with
        {
            Family = families.FamilyOf(row),
            Carried = carried.ConvertAll(column => row[column.Header.Column].Value),
        });
        var grouped = families.Group(whole, lines.Names);

        CarriedColumns.Report(columns, carried, [.. changeovers?.Facets.Select(facet => facet.Column) ?? []], findings);
        IgnoredColumns.Report(table, columns, changeovers is not null, findings);
        ShiftChecks.Report(findings);
        return new BookContent(grouped)
        {
            Calendar = findings.Options.Calendar,
            Changeovers = changeovers,
            IsInPlannedOrder = columns.IsPlan,
            IsOneOfSeveralLines = findings.Options.Line is not null,
            Carried = carried,
            Notes = [.. findings.Notes.Distinct()],
            Warnings = [.. findings.Warnings],
        };
    }

    private static OrderBook BookOf(BookContent content, Sheet sheet)
    {
        try
        {
            return new OrderBook(content);
        }
        catch (InputException error)
        {
            throw sheet.Fault(error.Message);
        }
    }

    /// <summary>Plain splitting is enough to spot a header, and cannot fail on a damaged file.</summary>
    private bool StartsLikeATable(InputFile file)
    {
        const int SampleLength = 4096;
        var text = CodePage.Decode(file, _options.Encoding);
        var start = text.AsSpan(0, Math.Min(text.Length, SampleLength)).Trim().ToString();
        if (start is [] or ['{' or '[', ..])
        {
            return false;
        }

        bool NamesAField(string line)
        {
            var texts = line.Split(TextSheet.Delimiters.ToCharArray());
            var header = new Row(1, Array.ConvertAll(texts, text => CellValue.OfText(text.Trim().Trim('"'))));
            return texts.Length > 1 && Candidates.Of(header, _options).FieldCount > 0;
        }

        var lines = start.Split('\n');
        return (!char.IsDigit(start[0]) && lines[0].AsSpan().ContainsAny(',', ';'))
            || lines.Take(Sheet.HeaderSearchDepth).Any(NamesAField);
    }
}
