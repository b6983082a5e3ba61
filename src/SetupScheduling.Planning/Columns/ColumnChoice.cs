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

    /// <summary>Columns that were passed over for a field, though some of their values fit it.</summary>
    private readonly HashSet<(OrderField Field, Column Column)> _misfits = [];

    private ColumnChoice(Table table, Findings findings)
    {
        _table = table;
        _findings = findings;
        _columns.Results.UnionWith(PlanColumns.Results(table));
        _mapped = _columns.IsPlan ? PlanColumns.Mapping(table, findings.Options) : findings.Options.Columns;
        _candidates =
            new Candidates([.. table.Columns.Where(_columns.IsFree)], findings.Options with { Columns = _mapped });
    }

    /// <exception cref="InputException">A required column is missing, or two fit equally.</exception>
    public static OrderColumns Make(Table table, Findings findings) => new ColumnChoice(table, findings).ChooseAll();

    private OrderColumns ChooseAll()
    {
        foreach (var field in (OrderField[])[.. OrderColumns.Moments, OrderField.Weight, OrderField.Frozen])
        {
            Choose(field, Plausible(field));
        }

        ClockColumns.Pair(_table, _columns, _mapped, CanSpare);
        ChooseWork();
        ChooseId();
        Choose(OrderField.Predecessors, Plausible(OrderField.Predecessors));
        _columns[OrderField.Family] = Plausible(OrderField.Family).FirstOrDefault()?.Column;
        _columns[OrderField.Remaining] = Plausible(OrderField.Remaining).FirstOrDefault()?.Column;
        _columns[OrderField.Line] =
            LineColumn.Choose(_table, Plausible(OrderField.Line), IsMapped(OrderField.Line), _findings);
        RequireMapped();
        WarnOfMisfits();
        _findings.ThrowIfFaulty();
        return _columns;
    }

    private bool IsMapped(OrderField field) => _mapped.ContainsKey(field);

    /// <summary>A "Time" beside a date is still the duration if nothing else can be.</summary>
    private bool CanSpare(Column column) =>
        _candidates.HasQuantityAndSpeed || _candidates[OrderField.Duration] is not [var only] || only.Column != column;

    private List<Candidate> Plausible(OrderField field)
    {
        if (IsMapped(field))
        {
            var isJoined = _candidates[field] is [var first, _] && !first.Column.IsHeaded(_mapped[field]);
            return isJoined ? _candidates[field][..1] : _candidates[field];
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
            _findings.Warn(_table.Sheet.Error(column.Header, cause));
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
        var flag = $"choose with --column {name}=HEADER";
        if (best.Certainty == Certainty.Sure)
        {
            _findings.Refuse(_table.Sheet, rival.Column.Header, $"{both}; {flag}");
        }
        else
        {
            _findings.Warn(_table.Sheet.Error(best.Column.Header, $"{both}, and the first was taken; {flag}"));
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

    /// <summary>An id changes no time, so any column that tells the orders apart will do.</summary>
    private void ChooseId()
    {
        var named = Plausible(OrderField.Id);
        var surest = named.FindAll(other => other.Certainty == named[0].Certainty).ConvertAll(other => other.Column);
        var id = surest.Find(column => Evidence.AreDistinct(_table.Cells(column))) ?? surest.FirstOrDefault();
        var first = _table.Columns[0];
        var firstWillDo = _candidates.HasWork && !IsMapped(OrderField.Id) && _columns.IsFree(first)
            && _table.Cells(first).Count == _table.Rows.Count && Evidence.AreDistinct(_table.Cells(first));
        _columns[OrderField.Id] = id ?? (firstWillDo ? first : null);
        if (_columns[OrderField.Id] is null)
        {
            RefuseMissing(OrderField.Id);
        }
    }

    private void RefuseMissing(OrderField field)
    {
        if (_mapped.GetValueOrDefault(field) is not { Length: > 0 })
        {
            var name = FieldNames.Flag(field);
            var cause = $"there is no {name} column; name it with --column {name}=HEADER";
            _findings.Refuse(_table.Sheet, _table.Header[0], cause);
        }
    }

    private void RequireMapped()
    {
        var headers = Say.List(_table.Columns.Select(column => column.Text), most: 40);
        foreach (var (_, name) in _mapped.Where(entry => entry.Value.Length > 0 && _candidates[entry.Key].Count == 0))
        {
            _findings.Refuse(
                _table.Sheet, _table.Header[0], $"no column is headed '{name}'; the headers are {headers}");
        }
    }
}
