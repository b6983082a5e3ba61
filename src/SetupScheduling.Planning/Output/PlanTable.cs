using System.Globalization;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;
using SetupScheduling.Planning.Saved;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Output;

/// <summary>
/// A plan as columns, for the formats that are tables. It holds every rule, so it can be read as orders.
/// </summary>
internal sealed class PlanTable
{
    private static readonly NumberFormat DayFormat = new("yyyy-mm-dd");
    private static readonly NumberFormat MinuteFormat = new("yyyy-mm-dd hh:mm");

    private readonly PlanContent _plan;
    private readonly List<(string Header, Func<TableRow, CellValue> Value)> _columns = [];
    private readonly List<TableRow> _rows;

    public PlanTable(PlanContent plan)
    {
        _plan = plan.IsValid
            ? plan
            : throw new InvalidOperationException(
                "There is no valid schedule to write. The JSON and the report show why.");
        _rows = [.. plan.Lines.SelectMany(RowsOf)];
        AddOwnColumns();

        // The rules come last, so that every column of release 1.0.0 keeps its place.
        AddCarriedColumns();
        AddIfUsed(PlanHeaders.Release, row => Time(row.Job.ReleasedAt));
        AddIfUsed(PlanHeaders.Deadline, row => Time(row.Job.DeadlineAt));
        AddIfUsed(PlanHeaders.Predecessors, row => Text(IdList.Join(row.Predecessors)));
        AddIfUsed(PlanHeaders.Frozen, row => row.IsFrozen ? Number(row.Position) : CellValue.Empty);
        AddIfUsed(PlanHeaders.PossibleMachines, PossibleMachines);
        if (plan.Changes is { } changes)
        {
            AddHandover(changes.Handover);
        }
    }

    public int Width => _columns.Count;

    /// <summary>With the header.</summary>
    public int Height => _rows.Count + 1;

    /// <summary>The header first.</summary>
    public IEnumerable<List<CellValue>> Rows => _rows
        .Select(row => _columns.ConvertAll(column => column.Value(row)))
        .Prepend(_columns.ConvertAll(column => Text(column.Header)));

    /// <summary>Otherwise the sheet's own column names the one machine, if it has one.</summary>
    private bool NamesMachines => _plan.HasSeveralLines
        || _plan.ShopSchedule is not null
        || _rows.Exists(row => row.Job.Order?.Options is not null);

    private static IEnumerable<TableRow> RowsOf(LinePlan line)
    {
        var instance = line.Schedule.Instance;
        var idOf = line.Schedule.Sequence.Zip(line.Jobs.Select(job => job.Id)).ToDictionary();
        var predecessors = instance.Precedences.ToLookup(pair => pair.After, pair => idOf[pair.Before]);
        return line.Jobs.Select((job, place) =>
            new TableRow(job, place + 1, predecessors[line.Schedule.Sequence[place]], place < instance.Frozen.Count));
    }

    private static CellValue Text(string? text) => string.IsNullOrEmpty(text) ? CellValue.Empty : new CellValue(text);

    private static CellValue Number(decimal number) =>
        new(number.ToString("0.######", CultureInfo.InvariantCulture)) { Typed = (double)number };

    /// <summary>A workbook has no dates before 1900, and none with an offset.</summary>
    private static CellValue Time(Moment? moment) => moment switch
    {
        null => CellValue.Empty,
        { Wall: { Offset: null, Start.Year: > 1900 } wall } =>
            new CellValue(wall.ToString()) { Typed = wall.Start, Format = wall.HasTime ? MinuteFormat : DayFormat },
        { Wall: { } wall } => Text(wall.ToString()),
        { Minute: var minute } => Number(minute),
    };

    private CellValue PossibleMachines(TableRow row) => _plan.HasSeveralLines && row.Job.Order?.Options is { } options
        ? Text(OptionList.Join(options))
        : CellValue.Empty;

    private void Add(string header, Func<TableRow, CellValue> value) => _columns.Add((header, value));

    private void AddIfUsed(string header, Func<TableRow, CellValue> value)
    {
        if (_rows.Exists(row => value(row) != CellValue.Empty))
        {
            Add(header, value);
        }
    }

    private void AddOwnColumns()
    {
        var unit = _plan.Book is null ? "" : PlanHeaders.InMinutes;
        if (NamesMachines)
        {
            Add(PlanHeaders.Machine, row => Text(row.Job.Line));
        }

        Add(PlanHeaders.Position, row => Number(row.Position));
        Add(PlanHeaders.Order, row => Text(row.Job.Id));
        Add(PlanHeaders.Family, row => Text(row.Job.Times.Job.Family));
        Add(PlanHeaders.SetupStart, row => Time(row.Job.SetupStartsAt));
        Add(PlanHeaders.Start, row => Time(row.Job.StartsAt));
        Add(PlanHeaders.End, row => Time(row.Job.EndsAt));
        Add(PlanHeaders.Due, row => Time(row.Job.DueAt));
        Add(PlanHeaders.Setup + unit, row => Number(row.Job.Times.Setup));
        Add(PlanHeaders.Duration + unit, row => Number(row.Job.Duration));
        Add(PlanHeaders.Late + unit, row => Number(row.Job.Times.Tardiness));
        Add(PlanHeaders.Weight, row => Number(row.Job.Weight));
    }

    private void AddCarriedColumns()
    {
        var reserved = _plan.Changes is null ? [PlanHeaders.ReplannedAt] : PlanHeaders.Handover;
        var taken = _columns.Select(column => column.Header).Concat(PlanHeaders.Results).Concat(reserved)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, column) in (_plan.Book?.Carried ?? []).Index())
        {
            // What remained is now part of the duration, and would be stale tomorrow.
            var isSpent = column.Field == OrderField.Remaining && _plan.Changes is not null;
            if (isSpent || (column.Field == OrderField.Line && NamesMachines))
            {
                continue;
            }

            var header = column.Header.Text;
            while (!taken.Add(header) || (column.Field is null && PlanHeaders.WouldBeReadAsARule(header)))
            {
                header += PlanHeaders.AsGiven;
            }

            Add(header, row => row.Job.Order?.Carried.ElementAtOrDefault(index) ?? CellValue.Empty);
        }
    }

    /// <summary>These speak of the whole plan, and stand in its first rows.</summary>
    private void AddHandover(Handover handover)
    {
        void AddCells(string header, List<CellValue> cells)
        {
            var byRow = _rows.Zip(cells).ToDictionary(entry => entry.First.Job, entry => entry.Second);
            AddIfUsed(header, row => byRow.GetValueOrDefault(row.Job, CellValue.Empty));
        }

        void AddItems(string header, Func<LineState, IEnumerable<string?>> values)
        {
            var items = handover.Lines.SelectMany(values, (line, value) => (line.Line, value));
            AddCells(header, LineItems.Join(items, _rows.Count).ConvertAll(Text));
        }

        AddCells(PlanHeaders.ReplannedAt, [Time(new Moment(0, handover.Now))]);
        AddItems(PlanHeaders.LastRun, line => [line.LastRun]);
        AddItems(PlanHeaders.Running, line => [line.Running]);
        AddItems(PlanHeaders.SetUpFor, line => [line.SetUpFor]);
        AddItems(PlanHeaders.FreeFrom, line => [line.FreeFrom?.ToString()]);
        AddItems(PlanHeaders.DoneBefore, line => line.Done);
    }

    private sealed record TableRow(PlannedJob Job, int Position, IEnumerable<string> Predecessors, bool IsFrozen);
}
