using SetupScheduling.Planning.Sheets;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>A changeover sheet, as a from/to matrix or as rows of from, to and time. Families match in any letter case.</summary>
internal sealed class ChangeoverSheet
{
    private const string Any = "*";

    private readonly Dictionary<(string From, string To), (int Rank, long? Minutes)> _rules = [];
    private readonly SheetContext _context;
    private readonly bool _isList;

    public ChangeoverSheet(Sheet sheet, SheetContext context)
    {
        (Sheet, _context) = (sheet, context);
        var list = FindList(sheet);
        _isList = list is not null;
        var (header, entries) = list ?? FindMatrix(sheet) ?? throw new InputException(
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

        context.NoteRounding(sheet, durations);
    }

    public Sheet Sheet { get; }

    public static bool LooksLikeOne(Sheet sheet) => (FindList(sheet) ?? FindMatrix(sheet)) is not null;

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

    private static string Key(string family) => family.ToUpperInvariant();

    private static (Cell Header, List<(Cell From, Cell To, Cell Time)> Entries)? FindList(Sheet sheet)
    {
        foreach (var header in sheet.Rows.Take(Sheet.HeaderSearchDepth))
        {
            Cell? Column(string names) => header.Filled.Where(cell => names.Split(' ').Contains(Heading.Of(cell.Text).Name)).Cast<Cell?>().FirstOrDefault();
            if (Column("FROM FROMFAMILY VON") is { } from && Column("TO TOFAMILY NACH") is { } to
                && Column("TIME SETUP SETUPTIME CHANGEOVER CHANGEOVERTIME DURATION MIN MINUTES HOURS ZEIT") is { } time)
            {
                return (time, [.. sheet.Rows.Where(row => row.Number > header.Number).Select(row => (row[from.Column], row[to.Column], row[time.Column]))]);
            }
        }

        return null;
    }

    /// <summary>The header is the first row of which a family also stands to the left of it further down.</summary>
    private static (Cell Header, List<(Cell From, Cell To, Cell Time)> Entries)? FindMatrix(Sheet sheet)
    {
        foreach (var header in sheet.Rows.Take(Sheet.HeaderSearchDepth))
        {
            var below = sheet.Rows.Where(row => row.Number > header.Number).ToList();
            var side = below.Select(row => row.Filled.First().Column).DefaultIfEmpty().Min();
            var (across, down) = (header.Filled.Where(cell => cell.Column > side).ToList(), below.Select(row => Key(row[side].Text)).ToHashSet());
            if (across.Count > 0 && 2 * across.Count(cell => down.Contains(Key(cell.Text))) >= Math.Min(across.Count, down.Count))
            {
                return (header[side], [.. below.SelectMany(row => row.Filled.Where(cell => cell.Column > side).Select(time => (row[side], header[time.Column], time)))]);
            }
        }

        return null;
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
        var minutes = _context.Read<long?>(Sheet, time, () => time.Text.ToUpperInvariant() switch
        {
            "X" or "NO" or "NEVER" or "FORBIDDEN" => null,
            _ when isDash => pair.Item1 == pair.Item2 && pair.Item1 != Any ? 0 : throw new InputException("a dash could mean no time or not allowed; write 0 or x"),
            _ => readMinutes(),
        });
        if (!_rules.TryAdd(pair, (_rules.Count, minutes)) && !_isList)
        {
            _context.Errors.Add(Sheet.Error(time, $"the changeover from '{from.Text}' to '{to.Text}' is given twice"));
        }
    }
}
