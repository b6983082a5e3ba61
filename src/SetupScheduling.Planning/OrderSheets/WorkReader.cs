using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Columns;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>Reads how long each order takes: as it is written, or from its quantity and speed.</summary>
internal sealed class WorkReader
{
    /// <summary>Where no order takes longer, bare numbers beside real dates are more likely hours.</summary>
    private const int MostHours = 16;

    private readonly Table _table;
    private readonly OrderColumns _columns;
    private readonly NumberParser _numbers;
    private readonly Findings _findings;
    private readonly Rounding _rounding;
    private readonly TimeReader? _durations;
    private readonly TimeReader? _pieceTimes;

    public WorkReader(Table table, OrderColumns columns, NumberParser numbers, Findings findings)
    {
        _table = table;
        _columns = columns;
        _numbers = numbers;
        _findings = findings;
        _rounding = new Rounding(table.Sheet);
        _durations = ReaderOf(columns[OrderField.Duration]);
        _pieceTimes = ReaderOf(columns[OrderField.PieceTime]);
    }

    /// <summary>What a bare duration counts, and so a bare time after the start.</summary>
    public Measure Unit => _durations?.Unit ?? DurationParser.UnitOf(_findings.Options.Unit) ?? Measure.None;

    private Column? Speed => _columns[OrderField.Rate] ?? _columns[OrderField.PieceTime];

    /// <summary>In whole minutes. A fault is recorded, and gives 0.</summary>
    public long Read(Row row)
    {
        var canCompute = Speed is not null && _columns[OrderField.Quantity] is not null;
        if (_durations is null && !canCompute)
        {
            // The missing column is a fault already, and an inspection still shows the other values.
            return 0;
        }

        var cell = row[(_columns[OrderField.Duration] ?? Speed)!.Index];
        var isComputed = canCompute && (_durations is null || cell.IsEmpty);
        var minutes = isComputed ? FromQuantity(row)
            : IsThere(cell, "duration") ? _durations!.Read(cell, OwnUnit(row))
            : null;
        if (minutes > DurationParser.MaxMinutes)
        {
            _findings.Refuse(_table.Sheet, cell, "this order would take too long");
            return 0;
        }

        return _rounding.Round(cell, minutes ?? 0);
    }

    /// <summary>Null for an empty cell.</summary>
    public Lazy<long>? ReadRemaining(Row row)
    {
        if (_columns[OrderField.Remaining] is not { } column || row[column.Index] is not { IsEmpty: false } cell)
        {
            return null;
        }

        var unit = column.Heading.HasTimeUnit ? column.Heading.Measure : OwnUnit(row) ?? Unit;
        var error = _table.Sheet.Error(cell, "");
        var parser = new DurationParser(_numbers);
        var other = column.Heading.Measure.Amount ?? column.Heading.Unclear;
        return new Lazy<long>(() =>
        {
            try
            {
                return other is not null && !column.Heading.HasTimeUnit
                    ? throw new InputException(
                        $"'{other}' is no unit of time; leave the column out with --column remaining=")
                    : DurationParser.Round(parser.Parse(cell.Value, unit));
            }
            catch (InputException fault)
            {
                throw new InputException([error with { Cause = fault.Message }]);
            }
        });
    }

    /// <param name="hasDates">Whether the durations meet a real clock, so that their unit matters.</param>
    public void Report(bool hasDates)
    {
        var areShort = hasDates && _durations?.LongestAssumed <= MostHours;
        _durations?.Report("Durations", areShort ? "all are small enough to be hours" : null);
        _pieceTimes?.Report("Times per piece", "such times are often in seconds");
        _rounding.Report(_findings);

        var counted = _columns[OrderField.Quantity]?.Heading;
        var quantityUnit = counted?.Measure.Amount ?? counted?.Unclear;
        var speedUnit = Speed?.Heading.Measure.Amount;
        if (quantityUnit is not null && speedUnit is not null && Stem(quantityUnit) != Stem(speedUnit))
        {
            var cause =
                $"the quantity is in '{quantityUnit}' and this in '{speedUnit}', which were taken to be the same";
            _findings.Warn(_table.Sheet.Error(Speed!.Header, cause), Doubt.Times);
        }
    }

    private static string Stem(string unit) => Words.Key(unit).TrimEnd('s');

    private TimeReader? ReaderOf(Column? column) => column is null
        ? null
        : new TimeReader(
            _table.Sheet, StatedUnit.Of(column.Header, column.Heading, _table.Titles), _numbers, _findings)
        {
            IsOfOrders = true,
        };

    private bool IsThere(Cell cell, string name)
    {
        if (cell.IsEmpty)
        {
            _findings.Refuse(_table.Sheet, cell, $"the {name} is missing");
        }

        return !cell.IsEmpty;
    }

    private Measure? OwnUnit(Row row)
    {
        if (_columns[OrderField.Unit] is not { } column || row[column.Index] is not { IsEmpty: false } cell)
        {
            return null;
        }

        return _findings.Read(_table.Sheet, cell, value =>
            UnitColumn.Read(value) ?? throw new InputException($"'{value.Text}' is no unit of time"));
    }

    private decimal? Amount(Cell cell, string name, bool mayBeZero)
    {
        decimal? Parse(CellValue value) => _numbers.Parse(value) switch
        {
            > 0 and var number => number,
            0 when mayBeZero => 0,
            _ => throw new InputException($"the {name} '{value.Text}' must be above 0"),
        };
        return IsThere(cell, name) ? _findings.Read(_table.Sheet, cell, Parse) : null;
    }

    /// <summary>Doubles, since a product of two cells may be too large for a decimal.</summary>
    private decimal? FromQuantity(Row row)
    {
        var quantity = Amount(row[_columns[OrderField.Quantity]!.Index], "quantity", mayBeZero: true);
        var cell = row[Speed!.Index];
        var ownUnit = OwnUnit(row);
        var perPiece = _pieceTimes is null ? MinutesPerPiece(cell, ownUnit)
            : IsThere(cell, "time per piece") ? (double?)_pieceTimes.Read(cell, ownUnit)
            : null;
        var pieces = (double?)(ownUnit?.PerAmount ?? Speed.Heading.Measure.PerAmount) ?? 1;
        return (double?)quantity * perPiece / pieces is { } minutes ? decimal.CreateSaturating(minutes) : null;
    }

    private double? MinutesPerPiece(Cell rate, Measure? ownUnit)
    {
        var unit = Measure.Parse(rate.Value.Format.Suffix) is { IsRate: true } shown
            ? shown
            : ownUnit ?? Speed!.Heading.Measure;
        if (unit.Minutes is not { } minutes)
        {
            const string Cause =
                "a rate needs its unit in the header, per hour, minute or second, as in \"Rate (pcs/h)\"";
            _findings.Refuse(_table.Sheet, Speed!.Header, Cause);
            return null;
        }

        return (double)minutes / (double?)Amount(rate, "rate", mayBeZero: false);
    }
}
