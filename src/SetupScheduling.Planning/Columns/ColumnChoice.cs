using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Columns;

/// <summary>Gives each field its column. Headers propose, and the values below them decide.</summary>
internal sealed class ColumnChoice
{
    private readonly Table _table;
    private readonly Findings _findings;
    private readonly OrderColumns _columns = new();
    private readonly IReadOnlyDictionary<OrderField, string> _mapped;
    private readonly Candidates _candidates;
    private readonly bool _mayGuess;

    /// <summary>Columns that were passed over for a field, though some of their values fit it.</summary>
    private readonly HashSet<(OrderField Field, Column Column)> _misfits = [];

    private ColumnChoice(Table table, Findings findings)
    {
        _table = table;
        _findings = findings;
        _columns.Results.UnionWith(PlanColumns.Results(table));
        _mapped = _columns.IsPlan ? PlanColumns.Mapping(table, findings.Options) : findings.Options.Columns;

        // A plan has the library's own headers, which need no stating.
        _mayGuess = !findings.Options.AsStated || _columns.IsPlan;
        var options = findings.Options with { Columns = _mapped, AsStated = !_mayGuess };
        _candidates = new Candidates([.. table.Columns.Where(_columns.IsFree)], options);
    }

    /// <summary>A required column that is missing, and two that fit equally, are recorded as faults.</summary>
    public static OrderColumns Make(Table table, Findings findings) => new ColumnChoice(table, findings).ChooseAll();

    private OrderColumns ChooseAll()
    {
        foreach (var field in (OrderField[])[.. OrderColumns.Moments, OrderField.Weight, OrderField.Frozen])
        {
            Choose(field, Plausible(field).FindAll(candidate => !IsMass(field, candidate.Column)));
        }

        ClockColumns.Pair(_table, _columns, _mapped, column => _mayGuess && CanSpare(column));
        ChooseWork();
        var ids = new IdColumn(_table, _columns, _findings);
        var namedIds = Plausible(OrderField.Id);
        ChooseId(ids, namedIds);
        _columns[OrderField.Family] = Plausible(OrderField.Family).FirstOrDefault()?.Column;
        _columns[OrderField.Remaining] = Plausible(OrderField.Remaining).FirstOrDefault()?.Column;
        _columns[OrderField.Line] =
            LineColumn.Choose(_table, Plausible(OrderField.Line), IsMapped(OrderField.Line), _findings);
        if (!IsMapped(OrderField.Id))
        {
            ids.ReplaceIfNotUnique(namedIds);
        }

        Choose(OrderField.Predecessors, Plausible(OrderField.Predecessors));
        RequireMapped();
        WarnOfMisfits();
        return _columns;
    }

    private bool IsMapped(OrderField field) => _mapped.ContainsKey(field);

    private bool IsMass(OrderField field, Column column) =>
        field == OrderField.Weight && !IsMapped(field) && WeightColumn.IsMass(_table, column, _findings);

    /// <summary>A "Time" beside a date is still the duration if nothing else can be.</summary>
    private bool CanSpare(Column column) =>
        _candidates.HasQuantityAndSpeed || _candidates[OrderField.Duration] is not [var only] || only.Column != column;

    private List<Candidate> Plausible(OrderField field)
    {
        if (IsMapped(field))
        {
            var isJoined = Candidates.IsJoined(_table.Columns, _mapped[field]);
            return isJoined || !_mayGuess ? [.. _candidates[field].Take(1)] : _candidates[field];
        }

        var found = _candidates[field].FindAll(candidate =>
            _columns.IsFree(candidate.Column)
                && (candidate.Certainty == Certainty.Sure || Fits(field, candidate.Column)));

        // "Due time" beside "Due date" is its time of day, not a rival.
        var dates = OrderColumns.Moments.Contains(field)
            ? found.FindAll(candidate => !ClockColumns.HoldsTimesOfDay(_table, candidate.Column, isNamedSo: true))
            : [];
        return dates.Exists(candidate => _table.Values(candidate.Column).Any(DateParser.IsDate)) ? dates : found;
    }

    private bool Fits(OrderField field, Column column)
    {
        var mayBeNone = field == OrderField.Predecessors || OrderColumns.Moments.Contains(field);
        var values = _table.Values(column).Where(value => !mayBeNone || !DateParser.IsPlaceholder(value)).ToList();
        var fitting = field == OrderField.Predecessors
            ? (NamesAnOrder(values) ? values.Count : 0)
            : values.Count(value => Evidence.Fits(field, value));

        // A duration that another column could give must stand in most rows.
        var isNeededEverywhere = field == OrderField.Duration && _candidates[field].Count > 1;
        var fits = Evidence.AreMost(fitting, isNeededEverywhere ? _table.Rows.Count : values.Count);
        if (!fits && (fitting > 0 || field == OrderField.Predecessors))
        {
            _misfits.Add((field, column));
        }

        return fits;
    }

    private bool NamesAnOrder(List<CellValue> values)
    {
        var own = _columns[OrderField.Id] is { } id ? _table.Cells(id).Select(cell => cell.Text) : [];
        var ids = own.Concat(_findings.Options.EarlierPlan?.KnownIds ?? []).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return values.Exists(value => IdList.Split(value.Text, ids.Contains).Exists(ids.Contains));
    }

    /// <summary>Of several, a unit follows its number.</summary>
    private List<Candidate> UnitsOf(Column times) =>
    [
        .. _candidates[OrderField.Unit]
            .Where(unit => UnitColumn.MayBeFor(_table, unit.Column, times) && Fits(OrderField.Unit, unit.Column))
            .OrderBy(unit => (unit.Column.Index < times.Index, unit.Column.Index)),
    ];

    private void WarnOfMisfits()
    {
        foreach (var (field, column) in _misfits.Where(misfit => _columns[misfit.Field] is null))
        {
            var name = FieldNames.Flag(field);
            var cause = $"'{column.Text}' was not taken for the {name}, since too few of its values fit; "
                + $"choose with --column \"{name}={column.Text}\", or --column {name}= for none";
            _findings.Question(_table.Sheet.Error(column.Header, cause), $"'{column.Text}' as no {name}");
        }
    }

    private void Choose(OrderField field, List<Candidate> found)
    {
        if (found is not [var best, .. var others])
        {
            return;
        }

        _columns[field] = best.Column;
        var rival = others.Find(other => other.Place >= 0 == best.Place >= 0
            && (other.Certainty == best.Certainty || best.Certainty != Certainty.Sure));
        if (rival is null)
        {
            return;
        }

        var name = FieldNames.Flag(field);
        var both = $"'{best.Column.Text}' and '{rival.Column.Text}' could both be the {name} column";
        var flag = best.Column.IsHeaded(rival.Column.Text)
            ? $"choose with --column \"{name}={ColumnNames.Of(best.Column, _table.Columns)}\", or #2 for the second"
            : $"choose with --column {name}=HEADER";
        if (best.Certainty == Certainty.Sure)
        {
            _findings.Refuse(_table.Sheet, rival.Column.Header, $"{both}; {flag}");
        }
        else
        {
            var warning = _table.Sheet.Error(best.Column.Header, $"{both}, and the first was taken; {flag}");
            _findings.Question(warning, $"'{best.Column.Text}' and not '{rival.Column.Text}' as the {name} column");
        }
    }

    private void ChooseWork()
    {
        var isComputed =
            !IsMapped(OrderField.Duration) && (IsMapped(OrderField.Rate) || IsMapped(OrderField.PieceTime));
        Choose(OrderField.Duration, isComputed ? [] : Plausible(OrderField.Duration));
        var duration = _columns[OrderField.Duration];
        if (duration?.Heading.Measure is { IsRate: true } or { PerAmount: not null })
        {
            _columns[duration.Heading.Measure.IsRate ? OrderField.Rate : OrderField.PieceTime] = duration;
            _columns[OrderField.Duration] = duration = null;
        }

        if (duration is null || _table.Rows.Any(row => row[duration.Index].IsEmpty))
        {
            ChooseSpeed(isRequired: duration is null);
        }

        var times = duration ?? _columns[OrderField.PieceTime] ?? _columns[OrderField.Rate];
        if (times is not null && (IsMapped(OrderField.Unit) || !times.Heading.HasTimeUnit))
        {
            var units = IsMapped(OrderField.Unit) ? _candidates[OrderField.Unit] : UnitsOf(times);
            _columns[OrderField.Unit] = units.FirstOrDefault()?.Column;
        }
    }

    private void ChooseSpeed(bool isRequired)
    {
        if (_columns[OrderField.Rate] is null && _columns[OrderField.PieceTime] is null)
        {
            var rates = Plausible(OrderField.Rate);
            var times = Plausible(OrderField.PieceTime);
            var isRate = IsMapped(OrderField.Rate) ? rates.Count > 0 : times.Count == 0;
            if (isRequired || (Plausible(OrderField.Quantity).Count > 0 && rates.Count + times.Count > 0))
            {
                Choose(isRate ? OrderField.Rate : OrderField.PieceTime, isRate ? rates : times);
            }
        }

        var speed = _columns[OrderField.Rate] ?? _columns[OrderField.PieceTime];
        if (speed is not null)
        {
            Choose(OrderField.Quantity, Plausible(OrderField.Quantity));
        }

        if (isRequired && speed is null)
        {
            RefuseMissing(OrderField.Duration);
        }
        else if (isRequired && _columns[OrderField.Quantity] is null)
        {
            RefuseMissing(OrderField.Quantity);
        }
    }

    private void ChooseId(IdColumn ids, List<Candidate> named)
    {
        var mayTakeFirst = _mayGuess && _candidates.HasWork && !IsMapped(OrderField.Id);
        _columns[OrderField.Id] = ids.ByHeader(named) ?? (mayTakeFirst ? ids.ByPlace() : null);
        if (_mapped.TryGetValue(OrderField.Id, out var name) && Candidates.IsJoined(_table.Columns, name)
            && _candidates[OrderField.Id] is [var first, var second])
        {
            _columns.IdParts.AddRange(first.Column, second.Column);
        }

        if (_columns[OrderField.Id] is null && !IsMapped(OrderField.Id))
        {
            _findings.Refuse(_table.Sheet, _table.Header[0], $"there is no id column; {IdColumn.WaysOn}");
        }
    }

    private void RefuseMissing(OrderField field)
    {
        if (_mapped.GetValueOrDefault(field) is not { Length: > 0 })
        {
            var name = FieldNames.Flag(field);
            var otherWay = field == OrderField.Duration
                ? ", or give a quantity and a speed with --column quantity=HEADER and --column rate=HEADER"
                : "";
            var misfit = _misfits.FirstOrDefault(misfit => misfit.Field == field).Column;
            var why = misfit is null ? "" : $", since too few of the values under '{misfit.Text}' fit";
            var cause = $"there is no {name} column{why}; name it with --column {name}=HEADER{otherWay}";
            _findings.Refuse(_table.Sheet, _table.Header[0], cause);
        }
    }

    private void RequireMapped()
    {
        foreach (var (field, name) in _mapped.Where(entry => entry.Value.Length > 0))
        {
            var cause = _candidates[field].Count == 0 ? ColumnNames.WhyMissing(name, _table.Columns)
                : !_mayGuess && ColumnNames.Find(_table.Columns, name).Count > 1 ? ColumnNames.WhyAmbiguous(name)
                : null;
            if (cause is not null)
            {
                _findings.Refuse(_table.Sheet, _table.Header[0], $"--column {FieldNames.Flag(field)}: {cause}");
            }
        }
    }
}
