using System.Text;
using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Cells.Workbooks;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Saved;

/// <summary>Reads a plan's CSV or xlsx. The rows give the order, whatever their positions say.</summary>
internal sealed class SavedPlanTable
{
    private const int MaxRows = 100_000;

    private readonly Sheet _sheet;
    private readonly List<Row> _rows;
    private readonly Dictionary<string, int> _columns;
    private readonly Lazy<DateParser> _dates;

    private SavedPlanTable(Sheet sheet, Row header, DateOrder? dateOrder)
    {
        _sheet = sheet;
        _rows = sheet.ReadAll(MaxRows, "a plan").FindAll(row => row.Number > header.Number);
        _columns = header.Filled
            .DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(cell => cell.Text, cell => cell.Column, StringComparer.OrdinalIgnoreCase);
        _dates = new(() => DateParser.For(_rows.Select(row => CellOf(row, PlanHeaders.End).Value), dateOrder));
    }

    /// <summary>Null when no sheet has a plan's headers.</summary>
    public static SavedPlan? Read(InputFile file, DateOrder? dateOrder, Encoding? encoding)
    {
        using var workbook = SheetFormat.IsZip(file) ? Workbook.Open(file) : null;
        var text = workbook is null ? CodePage.Decode(file, encoding) : "";
        if (workbook is null && !text.Contains(PlanHeaders.SetupStart, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        foreach (var sheet in workbook?.Sheets ?? [new TextSheet(file.Name, text)])
        {
            static bool IsHeader(Row row) => PlanHeaders.AreOfAPlan(row.Filled.Select(cell => cell.Text));
            if (sheet.Head.FirstOrDefault(IsHeader) is { } header)
            {
                var table = new SavedPlanTable(sheet, header, dateOrder);
                return new SavedPlan(file.Name, table._rows.ConvertAll(table.OrderOf), table.ReadHandover);
            }
        }

        return null;
    }

    private Cell CellOf(Row row, string header)
    {
        var isThere = _columns.TryGetValue(header, out var column)
            || _columns.TryGetValue(header + PlanHeaders.InMinutes, out column);
        var cell = isThere ? row[column] : new Cell(CellValue.Empty, row.Number, 0);
        return cell.Value is { IsUnreadable: true, Fault: { } fault } ? throw Fault(cell, fault) : cell;
    }

    private string? TextOf(Row row, string header) => CellOf(row, header) is { IsEmpty: false } cell
        ? _sheet.Delimiter is null ? cell.Text : TextMark.Remove(cell.Text)
        : null;

    private SavedOrder OrderOf(Row row) => new(
        TextOf(row, PlanHeaders.Order) ?? throw Fault(CellOf(row, PlanHeaders.Order), "the id is missing"),
        TextOf(row, PlanHeaders.Machine),
        TextOf(row, PlanHeaders.Family),
        new(() => CellOf(row, PlanHeaders.Start).IsEmpty ? null : TimesOf(row)));

    private SavedTimes TimesOf(Row row)
    {
        long Minutes(CellValue value) => DurationParser.Round(new NumberParser(decimalMark: null).Parse(value));
        long Length(string header) => Parse(row, header, Minutes);
        Moment At(string header) => Parse(row, header, value =>
            NumberParser.IsNumber(value) ? new Moment(Minutes(value)) : new Moment(0, _dates.Value.Parse(value)));
        return new SavedTimes(
            At(PlanHeaders.SetupStart),
            At(PlanHeaders.Start),
            At(PlanHeaders.End),
            Length(PlanHeaders.Setup),
            Length(PlanHeaders.Duration),
            IsLate: NumberParser.Roughly(CellOf(row, PlanHeaders.Late).Value) > 0);
    }

    private Handover? ReadHandover()
    {
        if (_rows.Find(row => !CellOf(row, PlanHeaders.ReplannedAt).IsEmpty) is not { } stamped)
        {
            return null;
        }

        ILookup<string?, string> Items(string header) => LineItems
            .Split(_rows.Select(row => TextOf(row, header)).OfType<string>())
            .ToLookup(item => item.Line, item => item.Value);
        var lastRun = Items(PlanHeaders.LastRun);
        var running = Items(PlanHeaders.Running);
        var done = Items(PlanHeaders.DoneBefore);
        var setUpFor = Items(PlanHeaders.SetUpFor);
        var freeFrom = Items(PlanHeaders.FreeFrom);
        LineState StateOf(string? line) => new(line)
        {
            LastRun = lastRun[line].FirstOrDefault(),
            Running = running[line].FirstOrDefault(),
            SetUpFor = setUpFor[line].FirstOrDefault(),
            FreeFrom = freeFrom[line].FirstOrDefault() is { } time ? _dates.Value.Parse(time) : null,
            Done = [.. done[line]],
        };
        var lines = lastRun.Concat(running).Concat(done).Concat(setUpFor).Select(items => items.Key).Distinct();
        return new Handover(Parse(stamped, PlanHeaders.ReplannedAt, _dates.Value.Parse), [.. lines.Select(StateOf)]);
    }

    private T Parse<T>(Row row, string header, Func<CellValue, T> parse)
    {
        var cell = CellOf(row, header);
        try
        {
            return cell.IsEmpty ? throw new InputException($"'{header}' is missing") : parse(cell.Value);
        }
        catch (InputException error)
        {
            throw Fault(cell, error.Message);
        }
    }

    private InputException Fault(Cell cell, string cause) => new([_sheet.Error(cell, cause)]);
}
