using SetupScheduling.Planning.Sheets;
using SetupScheduling.Planning.Values;
using static SetupScheduling.Planning.Orders.ChangeoverLayout;

namespace SetupScheduling.Planning.Orders;

/// <summary>The times of a changeover sheet. Families match in any letter case.</summary>
internal sealed class ChangeoverSheet
{
    private const string Any = "*";

    private readonly Dictionary<(string From, string To), (int Rank, long? Minutes)> _rules = [];
    private readonly SheetContext _context;
    private readonly bool _isList;

    public ChangeoverSheet(Sheet sheet, SheetContext context)
    {
        (Sheet, _context) = (sheet, context);
        (var header, var entries, var ignored, _isList) = Find(sheet) ?? throw new InputException(
            [sheet.Error("expected a matrix with the families across the top and down the side, or columns headed from, to and time")]);

        // The unit may be in the time column's header, in the matrix's corner, or in a title above it.
        var unitCell = sheet.Rows.Where(row => row.Number < header.Row).SelectMany(row => row.Filled).Append(header).LastOrDefault(cell => Heading.Of(cell.Text).Unit is not null, header);
        var unit = context.Read(sheet, unitCell, () => Heading.Of(unitCell.Text).UnitOr(context.DefaultUnit));
        var numbers = NumberParser.For(entries.Select(entry => entry.Time), context.Options.DecimalMark);
        var durations = new DurationParser(numbers);
        var hasUnit = Heading.Of(unitCell.Text).Unit is not null || context.Options.Unit is not null;
        foreach (var (from, to, time) in entries)
        {
            Add(from, to, time, () => hasUnit || !NumberParser.LooksLikeNumber(time) || numbers.Parse(time) % 1 == 0
                ? durations.Parse(time, unit)
                : throw new InputException($"'{time.Text}' could be minutes or hours; say which in the header, as in \"Time (h)\", or with --unit"));
        }

        if (!hasUnit && entries.Any(entry => NumberParser.LooksLikeNumber(entry.Time)))
        {
            context.Notes.Add("Changeovers have no unit and were read as minutes (--unit changes that).");
        }

        context.Notes.AddRange(ignored.Select(cell => $"The changeovers' column '{cell.Text}' was ignored."));
        context.NoteRounding(sheet, durations);
    }

    public Sheet Sheet { get; }

    public bool Mentions(string family) => _rules.Keys.Any(pair => pair.From == Key(family) || pair.To == Key(family));

    /// <summary>False when the pair is missing. Staying in a family is free unless the sheet names that very pair.</summary>
    public bool TryFind(string from, string to, out long? minutes)
    {
        (from, to) = (Key(from), Key(to));
        (int Rank, long? Minutes) first = (int.MaxValue, 0);
        foreach (var pair in (ReadOnlySpan<(string, string)>)(from == to ? [(from, to)] : [(from, to), (from, Any), (Any, to), (Any, Any)]))
        {
            first = _rules.TryGetValue(pair, out var rule) && rule.Rank < first.Rank ? rule : first;
        }

        minutes = first.Minutes;
        return first.Rank < int.MaxValue || from == to;
    }

    private void Add(Cell from, Cell to, Cell time, Func<long> readMinutes)
    {
        var pair = (Key(from.Text), Key(to.Text));
        if (from.IsEmpty || to.IsEmpty)
        {
            _context.Errors.Add(Sheet.Error(time, $"'{time.Text}' has no '{(from.IsEmpty ? "from" : "to")}' family"));
            return;
        }

        // A dash down the diagonal is how people write "no changeover", but elsewhere it could as well mean "never".
        var isDash = time.Text is "-" or "–" or "—";
        var minutes = _context.Read<long?>(Sheet, time, () =>
            IsForbidden(time) ? null
            : !isDash ? readMinutes()
            : pair.Item1 == pair.Item2 && pair.Item1 != Any ? 0
            : throw new InputException("a dash could mean no time or not allowed; write 0 or x"));
        if (!_rules.TryAdd(pair, (_rules.Count, minutes)) && !_isList)
        {
            _context.Errors.Add(Sheet.Error(time, $"the changeover from '{from.Text}' to '{to.Text}' is given twice"));
        }
    }
}
