using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Orders;

/// <summary>The header of an order sheet, and which field each of its columns holds.</summary>
internal sealed class OrderColumns
{
    /// <summary>Names before the bar beat those after it, which could well mean something else in the same sheet.</summary>
    private static readonly Dictionary<OrderField, string> Names = new()
    {
        [OrderField.Id] = "ID ORDER ORDERID ORDERNO ORDERNR ORDERNUMBER JOB JOBID JOBNO JOBNUMBER WORKORDER AUFTRAG | PO PONUMBER WO NAME NO NUMBER",
        [OrderField.Family] = "FAMILY PRODUCTFAMILY SETUPFAMILY SETUPGROUP FAMILIE | GROUP PRODUCTGROUP COLOUR COLOR PRODUCT TYPE MATERIAL",
        [OrderField.Duration] = "DURATION PROCESSINGTIME PROCESSTIME RUNTIME DAUER | PROCESSING TIME MINUTES HOURS MIN",
        [OrderField.Due] = "DUE DUEDATE DUETIME DUEBY DUEAT DATEDUE TERMIN | DELIVERY DELIVERYDATE SHIPDATE NEEDBY",
        [OrderField.Weight] = "WEIGHT GEWICHT | PENALTY IMPORTANCE",
        [OrderField.Release] = "RELEASE RELEASEDATE RELEASETIME EARLIESTSTART NOTBEFORE | READY READYDATE AVAILABLE AVAILABLEFROM",
        [OrderField.Deadline] = "DEADLINE HARDDEADLINE LATESTEND LATESTFINISH | NOTAFTER",
        [OrderField.Predecessors] = "PREDECESSORS PREDECESSOR DEPENDSON | AFTER DEPENDENCIES",
        [OrderField.Frozen] = "FROZEN | FIXED LOCKED",
    };

    private readonly Dictionary<OrderField, List<Cell>> _candidates;

    private OrderColumns(Row header, IReadOnlyDictionary<OrderField, string> mapped)
    {
        Header = header;
        bool IsMappedAs(Cell cell, string name) => cell.Text.Equals(Cell.Clean(name), StringComparison.OrdinalIgnoreCase);
        var free = header.Filled.Where(cell => !mapped.Values.Any(name => IsMappedAs(cell, name))).Select(cell => (Cell: cell, Heading: Heading.Of(cell.Text))).ToList();
        _candidates = Names.ToDictionary(field => field.Key, field => mapped.TryGetValue(field.Key, out var name)
            ? [.. header.Filled.Where(cell => IsMappedAs(cell, name))]
            : field.Value.Split('|')
                .Select(tier => free.Where(column => tier.Split(' ', StringSplitOptions.RemoveEmptyEntries).Contains(column.Heading.Name) && !IsMass(column.Cell)).Select(column => column.Cell).ToList())
                .FirstOrDefault(matches => matches.Count > 0, []));
    }

    public Row Header { get; }

    public int MatchCount => _candidates.Values.Count(matches => matches.Count > 0);

    public bool HasRequiredFields => this[OrderField.Id] is not null && this[OrderField.Duration] is not null;

    public IEnumerable<Cell> Others => Header.Filled.Except(Names.Keys.Select(key => this[key]).OfType<Cell>());

    /// <summary>The header cell of a field.</summary>
    public Cell? this[OrderField field] => _candidates[field] is [var cell, ..] ? cell : null;

    /// <summary>The row near the top that names the most fields; null when no row has two cells.</summary>
    public static OrderColumns? Find(Sheet sheet, IReadOnlyDictionary<OrderField, string> mapped) => sheet.Rows
        .Take(Sheet.HeaderSearchDepth).Where(row => row.Filled.Skip(1).Any())
        .Select(row => new OrderColumns(row, mapped)).MaxBy(columns => columns.MatchCount);

    public static string FlagName(OrderField field) => field.ToString().ToLowerInvariant();

    public IEnumerable<InputError> Faults(Sheet sheet, IReadOnlyDictionary<OrderField, string> mapped)
    {
        foreach (var (field, matches) in _candidates)
        {
            var flag = $"--column {FlagName(field)}=HEADER";
            if (matches is [var first, var second, ..])
            {
                yield return sheet.Error(second, $"'{first.Text}' and '{second.Text}' could both be the {FlagName(field)} column; choose with {flag}");
            }
            else if (matches.Count == 0 && mapped.GetValueOrDefault(field) is { Length: > 0 } name)
            {
                yield return sheet.Error(Header[0], $"no column is headed '{name}'; the headers are {string.Join(", ", Header.Filled.Select(cell => cell.Text))}");
            }
            else if (matches.Count == 0 && field is OrderField.Id or OrderField.Duration)
            {
                yield return sheet.Error(Header[0], $"there is no {FlagName(field)} column; name it with {flag}");
            }
        }
    }

    /// <summary>"Weight (kg)" is what the goods weigh, not how much their lateness matters.</summary>
    private static bool IsMass(Cell cell) => cell.Text.ToUpperInvariant().Split(['(', ')', '[', ']'], StringSplitOptions.TrimEntries).Skip(1).Any(unit => unit is "KG" or "G" or "T" or "LB" or "LBS");
}
