using SetupScheduling.Formats;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning;

/// <summary>
/// Reads a planner's orders and changeovers from CSV, TSV or xlsx. Times become working minutes, and the objective is
/// <see cref="Objective.TardinessThenSetup"/>. Immutable and thread-safe.
/// </summary>
/// <param name="options">Default: none set.</param>
public sealed class OrderSheetReader(SheetOptions? options = null) : IInstanceReader
{
    private readonly SheetOptions _options = options ?? new SheetOptions();

    /// <summary>True for a workbook, and for text that is not JSON and either starts like a table or has a header that names a field of an order.</summary>
    public bool CanRead(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        if (SheetFile.IsWorkbook(file))
        {
            return true;
        }

        var start = file.Text.AsSpan(0, Math.Min(file.Text.Length, 4096)).Trim();
        if (start is [] or ['{' or '[', ..] || start.IndexOfAny(",;\t|") < 0)
        {
            return false;
        }

        // Plain splitting is enough to spot a header, and cannot fail on a damaged file.
        var lines = start.ToString().Split('\n');
        return (!char.IsDigit(start[0]) && lines[0].AsSpan().ContainsAny(',', ';')) || lines.Take(Sheet.HeaderSearchDepth).Any(line => line.Split([',', ';', '\t', '|']) is { Length: > 1 } headers
            && OrderColumns.Find(new Sheet(file.Name, null, [new Row(1, [.. headers.Select((text, column) => new Cell(Cell.Clean(text).Trim('"'), null, 1, column))])]), _options.Columns)?.MatchCount > 0);
    }

    /// <inheritdoc/>
    public Instance Read(InputFile file) => ReadOrders(file).Instance;

    /// <summary>Reads the instance along with the dates and other columns that a <see cref="Plan"/> shows.</summary>
    /// <exception cref="InputException">With every fault of both sheets, each at its cell.</exception>
    public OrderBook ReadOrders(InputFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        var context = new SheetContext(_options);
        var sheets = SheetFile.Open(file, context.Notes);
        var (sheet, columns) = FindOrders(file, sheets, context);
        var orders = OrderRows.Read(sheet, columns, context);
        var links = new OrderLinks(sheet, columns, orders, context);
        var builder = new InstanceBuilder().WithName(Path.GetFileNameWithoutExtension(file.Name)).WithObjective(Objective.TardinessThenSetup);
        try
        {
            if (FindChangeovers([.. sheets.Where(other => other != sheet)], context) is { } changeovers)
            {
                orders = FamilySetups.Apply(builder, sheet, columns, orders, changeovers, context);
            }
        }
        catch (InputException error)
        {
            context.Errors.AddRange(error.Errors);
        }

        context.ThrowIfFaulty();
        orders.ForEach(order => builder.AddJob(order.Job));
        links.Precedences.ForEach(pair => builder.AddPrecedence(pair.Before, pair.After));
        links.Frozen.ForEach(id => builder.Freeze(id));
        try
        {
            return new OrderBook(builder.Build(), _options.Calendar, orders, OtherColumns(columns, orders, context), context.Notes);
        }
        catch (InputException error)
        {
            throw new InputException([sheet.Error(error.Message)]);
        }
    }

    private static List<Cell> OtherColumns(OrderColumns columns, List<Order> orders, SheetContext context)
    {
        var unnamed = orders.SelectMany(order => order.Row.Filled).Select(cell => columns.Header[cell.Column]).Where(header => header.IsEmpty).Distinct();
        List<Cell> others = [.. columns.Others.Concat(unnamed.Select(header => header with { Text = $"Column {Cell.ColumnName(header.Column)}" })).OrderBy(header => header.Column)];
        var used = Enum.GetValues<OrderField>().Where(field => columns[field] is not null).Select(field => $"{OrderColumns.FlagName(field)} = '{columns[field]!.Value.Text}'");
        context.Notes.Insert(0, $"Columns used: {string.Join(", ", used)}.");
        if (others.Count > 0)
        {
            context.Notes.Insert(1, $"Columns ignored, but carried into the plan: {string.Join(", ", others.Select(cell => $"'{cell.Text}'"))}.");
        }

        if (columns[OrderField.Due] is null)
        {
            context.Notes.Add("There is no due date column (--column due=HEADER), so no order can be late.");
        }

        return others;
    }

    private (Sheet, OrderColumns) FindOrders(InputFile file, List<Sheet> sheets, SheetContext context)
    {
        var found = sheets.Select(sheet => (Sheet: sheet, Columns: OrderColumns.Find(sheet, _options.Columns)!)).Where(entry => entry.Columns is not null)
            .OrderByDescending(entry => (entry.Columns.HasRequiredFields, entry.Columns.MatchCount)).ToList();
        if (found is [var one, { Columns.HasRequiredFields: true } other, ..])
        {
            throw SheetFile.Fault(file, $"the sheets '{one.Sheet.Name}' and '{other.Sheet.Name}' both look like orders; hide or remove one");
        }

        var (orders, columns) = found.Count > 0 ? found[0] : throw SheetFile.Fault(file, "there is no header row; an order sheet needs at least an id and a duration column");
        context.Errors.AddRange(columns.Faults(orders, _options.Columns));
        context.ThrowIfFaulty();
        return (orders, columns);
    }

    private ChangeoverSheet? FindChangeovers(List<Sheet> otherSheets, SheetContext context)
    {
        var sheets = (_options.Changeovers is { } file ? SheetFile.Open(file, context.Notes) : otherSheets).FindAll(sheet => sheet.Name is null || sheet.Rows.Count > 0);
        var likely = sheets.FindAll(sheet => ChangeoverLayout.Find(sheet) is not null);
        if (likely is [var one, var other, ..])
        {
            throw new InputException([one.Error($"this sheet and '{other.Name}' both look like changeovers; hide or remove one")]);
        }

        // A sheet that was named as the changeovers is read as such, so that its faults are reported.
        var chosen = likely.FirstOrDefault() ?? sheets.Find(sheet => _options.Changeovers is not null || Heading.Of(sheet.Name ?? "").Name is "CHANGEOVERS" or "CHANGEOVER" or "SETUPS");
        context.Notes.AddRange(otherSheets.Where(sheet => sheet.Rows.Count > 0 && sheet != chosen).Select(sheet => $"The sheet '{sheet.Name}' was ignored."));
        if (chosen is not null)
        {
            return new ChangeoverSheet(chosen, context);
        }

        context.Notes.Add("No changeovers are given (--setups), so they take no time.");
        return _options.Changeovers is { } empty ? throw SheetFile.Fault(empty, "the workbook is empty")
            : _options.CurrentFamily is null ? null
            : throw new InputException("a current family needs changeovers; give them with --setups");
    }
}
