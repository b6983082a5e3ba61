using System.Globalization;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Orders;

/// <summary>The columns that speak of several orders: predecessors and the frozen prefix. Ids match in any letter case.</summary>
internal sealed class OrderLinks
{
    private readonly Sheet _sheet;
    private readonly SheetContext _context;
    private readonly Dictionary<string, Order> _byId = new(StringComparer.OrdinalIgnoreCase);

    public OrderLinks(Sheet sheet, OrderColumns columns, List<Order> orders, SheetContext context)
    {
        (_sheet, _context) = (sheet, context);
        foreach (var order in orders.Where(order => order.Job.Id.Length > 0 && !_byId.TryAdd(order.Job.Id, order)))
        {
            context.Errors.Add(sheet.Error(order.Row[columns[OrderField.Id]!.Value.Column], $"the id '{order.Job.Id}' is also in row {_byId[order.Job.Id].Row.Number}"));
        }

        Precedences = columns[OrderField.Predecessors] is { } predecessors
            ? [.. orders.SelectMany(order => PredecessorsIn(order.Row[predecessors.Column]).Select(before => (before, order.Job.Id)))]
            : [];
        Frozen = columns[OrderField.Frozen] is { } frozen ? FrozenIds(orders, frozen.Column) : [];
    }

    public List<(string Before, string After)> Precedences { get; }

    public List<string> Frozen { get; }

    /// <summary>Ids may hold spaces and commas themselves, so text is only split where it is no id as it stands.</summary>
    private List<string> PredecessorsIn(Cell cell)
    {
        IEnumerable<string> Split(string text, string separators) =>
            _byId.ContainsKey(text) ? [text] : text.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var ids = Split(cell.Text, ";|\n").SelectMany(part => Split(part, ",")).SelectMany(part => Split(part, " ")).Where(id => id != "-" || _byId.ContainsKey(id));
        return [.. ids.Select(id => _context.Read(_sheet, cell, () => _byId.GetValueOrDefault(id)?.Job.Id ?? throw new InputException($"the predecessor '{id}' is not an order in this sheet"))).OfType<string>()];
    }

    /// <summary>Marks count as position 1, and equal positions run in the sheet's order.</summary>
    private List<string> FrozenIds(List<Order> orders, int column) =>
    [
        .. orders.Select(order => (order.Job.Id, Position: _context.Read(_sheet, order.Row[column], () => Position(order.Row[column].Text))))
            .Where(entry => entry.Position > 0).OrderBy(entry => entry.Position).Select(entry => entry.Id),
    ];

    private static int Position(string text) => text.ToUpperInvariant() switch
    {
        "" or "-" or "NO" or "N" or "FALSE" or "NEIN" or "FALSCH" or "NON" or "FAUX" => 0,
        "X" or "YES" or "Y" or "TRUE" or "JA" or "WAHR" or "OUI" or "VRAI" or "FROZEN" or "✓" => 1,
        _ => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            ? position
            : throw new InputException($"'{text}' does not say whether the order is frozen; write yes, no or its position"),
    };
}
