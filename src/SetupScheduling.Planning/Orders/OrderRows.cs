using SetupScheduling.Planning.Sheets;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>One row of an order sheet.</summary>
/// <param name="Row">Its cells.</param>
/// <param name="Job">Its times, in working minutes.</param>
/// <param name="Due">The due date as written, which working minutes cannot give back when it falls in a break.</param>
internal sealed record Order(Row Row, Job Job, DateTime? Due);

/// <summary>Turns the rows under an order sheet's header into jobs.</summary>
internal sealed class OrderRows
{
    private static readonly OrderField[] Moments = [OrderField.Due, OrderField.Release, OrderField.Deadline];

    private readonly Sheet _sheet;
    private readonly OrderColumns _columns;
    private readonly SheetContext _context;
    private readonly List<Row> _rows;
    private readonly NumberParser _numbers;
    private readonly DurationParser _durations;
    private readonly DateParser _dates;
    private readonly Dictionary<OrderField, Heading> _headings;
    private readonly bool _hasDates;
    private bool _startWasAskedFor;

    private OrderRows(Sheet sheet, OrderColumns columns, SheetContext context)
    {
        (_sheet, _columns, _context) = (sheet, columns, context);
        _rows = [.. sheet.Rows.Where(row => row.Number > columns.Header.Number)];
        _headings = Enum.GetValues<OrderField>().ToDictionary(field => field, field => Heading.Of(columns[field]?.Text ?? ""));
        _numbers = NumberParser.For(CellsOf([OrderField.Duration, OrderField.Weight, .. Moments]), context.Options.DecimalMark);
        _durations = new DurationParser(_numbers);
        _dates = DateParser.For(CellsOf(Moments), context.Options.DateOrder);
        _hasDates = CellsOf(Moments).Any(cell => !IsOffset(cell));
    }

    private decimal DurationUnit => _headings[OrderField.Duration].UnitOr(_context.DefaultUnit);

    public static List<Order> Read(Sheet sheet, OrderColumns columns, SheetContext context) => new OrderRows(sheet, columns, context).ReadAll();

    private static bool IsOffset(Cell cell) => NumberParser.LooksLikeNumber(cell);

    private List<Order> ReadAll()
    {
        if (_rows.Count is 0 || _rows.Count > Instance.MaxJobs)
        {
            throw new InputException([_sheet.Error($"there must be 1 to {Instance.MaxJobs} orders under the header, but there are {_rows.Count}")]);
        }

        if (_headings[OrderField.Duration].Unit is null && _context.Options.Unit is null && CellsOf([OrderField.Duration]).Any(NumberParser.LooksLikeNumber))
        {
            // Whole numbers are taken as minutes, but 1.5 is far more likely to be hours.
            var fraction = CellsOf([OrderField.Duration]).FirstOrDefault(cell => NumberParser.LooksLikeNumber(cell) && _context.Read(_sheet, cell, () => _numbers.Parse(cell) % 1 != 0));
            if (fraction != default)
            {
                _context.Errors.Add(_sheet.Error(fraction, $"'{fraction.Text}' could be minutes or hours; say which in the header, as in \"Duration (h)\", or with --unit"));
            }

            _context.Notes.Add("Durations have no unit and were read as minutes (--unit changes that).");
        }

        var orders = _rows.Select(ReadRow).ToList();
        if (orders[^1].Job.Id.ToUpperInvariant().TrimEnd(':') is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" or "SUMME")
        {
            _context.Errors.Add(_sheet.Error(_rows[^1].Filled.First(), "this looks like a row of totals and not like an order; remove it, or rename the order"));
        }

        _context.NoteRounding(_sheet, _durations);
        return orders;
    }

    private Order ReadRow(Row row)
    {
        if (_sheet.Delimiter is not null && row.Filled.Last() is var last && last.Column >= _columns.Header.Cells.Count)
        {
            _context.Errors.Add(_sheet.Error(last, $"'{last.Text}' stands beyond the last header; a value that holds the separator needs quotes"));
        }

        var (due, release, deadline) = (Moment(row, OrderField.Due), Moment(row, OrderField.Release), Moment(row, OrderField.Deadline));
        var job = new Job(Required(row, OrderField.Id, cell => cell.Text) ?? "", Required(row, OrderField.Duration, cell => _durations.Parse(cell, DurationUnit)))
        {
            Family = Optional(row, OrderField.Family, cell => cell.Text),
            Weight = Optional<long?>(row, OrderField.Weight, cell => Weight(cell)) ?? 1,
            Due = due?.Minute,
            Release = Math.Max(0, release?.Minute ?? 0),
            Deadline = deadline?.Minute,
        };
        return new Order(row, job, due?.Wall);
    }

    private long Weight(Cell cell) => _numbers.Parse(cell) is var weight and >= 0 && weight % 1 == 0
        ? (long)weight
        : throw new InputException($"the weight '{cell.Text}' must be a whole number from 0 up; scale all weights, for example by 10");

    private (long Minute, DateTime? Wall)? Moment(Row row, OrderField field) => Optional<(long, DateTime?)?>(row, field, cell =>
    {
        if (IsOffset(cell))
        {
            // Between 1995 and 2090, a date that has lost its format is a number in this range.
            var mayBeDate = _context.Options.Calendar is not null && _headings[field].Unit is null && _context.Options.Unit is null && _numbers.Parse(cell) is >= 35_000 and <= 70_000;
            return _hasDates || mayBeDate
                ? throw new InputException($"'{cell.Text}' may be a date that has lost its format; format it as a date{(_hasDates ? ", like the others" : ", or confirm with --unit that it is a time after the start")}")
                : (_durations.Parse(cell, _headings[field].UnitOr(DurationUnit), mayBeNegative: true), null);
        }

        var date = _dates.Parse(cell);
        var wall = field == OrderField.Release ? date.Start : date.End;
        if (_context.Options.Calendar is { } calendar)
        {
            return (calendar.ToWorkingMinutes(wall), wall);
        }

        (var isFirst, _startWasAskedFor) = (!_startWasAskedFor, true);
        return isFirst ? throw new InputException("the sheet has dates, so the plan needs a start; give it with --start \"2027-01-04 06:00\"") : null;
    });

    private IEnumerable<Cell> CellsOf(OrderField[] fields) =>
        _rows.SelectMany(row => fields.Select(field => _columns[field]).OfType<Cell>().Select(header => row[header.Column])).Where(cell => !cell.IsEmpty);

    private T? Optional<T>(Row row, OrderField field, Func<Cell, T> read) =>
        _columns[field] is { } header && row[header.Column] is { IsEmpty: false } cell ? _context.Read(_sheet, cell, () => read(cell)) : default;

    private T? Required<T>(Row row, OrderField field, Func<Cell, T> read)
    {
        var cell = row[_columns[field]!.Value.Column];
        return _context.Read(_sheet, cell, () => cell.IsEmpty ? throw new InputException($"the {OrderColumns.FlagName(field)} is missing") : read(cell));
    }
}
