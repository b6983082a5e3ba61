using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Columns;

/// <summary>What each column of an order sheet means.</summary>
internal sealed class OrderColumns
{
    private readonly Dictionary<OrderField, Column> _fields = [];

    public static IReadOnlyList<OrderField> Moments { get; } =
        [OrderField.Due, OrderField.Release, OrderField.Deadline];

    /// <summary>The times of day that stand apart from their dates.</summary>
    public Dictionary<OrderField, Column> Clocks { get; } = [];

    /// <summary>Those of the clocks that only their place beside a date speaks for.</summary>
    public Dictionary<OrderField, Column> GuessedClocks { get; } = [];

    /// <summary>The two columns of "id=Order+Item"; otherwise empty.</summary>
    public List<Column> IdParts { get; } = [];

    /// <summary>The column of ids, if the reader made it and the sheet does not have it.</summary>
    public Column? MadeId { get; set; }

    /// <summary>The columns by which the tables of products and machines go. They may serve a field as well.</summary>
    public HashSet<Column> Products { get; } = [];

    /// <summary>What a plan that is read as an order sheet had worked out.</summary>
    public HashSet<Column> Results { get; } = [];

    public bool IsPlan => Results.Count > 0;

    public Column? this[OrderField field]
    {
        get => _fields.GetValueOrDefault(field);
        set
        {
            _fields.Remove(field);
            if (value is not null)
            {
                _fields[field] = value;
            }
        }
    }

    public OrderField? FieldOf(Column column) =>
        _fields.Where(entry => entry.Value == column).Select(entry => (OrderField?)entry.Key).Min();

    public bool IsFree(Column column) =>
        !_fields.ContainsValue(column) && !Clocks.ContainsValue(column) && !Results.Contains(column);

    public override string ToString()
    {
        string Describe(OrderField field) => $"{FieldNames.Flag(field)} = '{_fields[field].Text}'"
            + (Clocks.TryGetValue(field, out var clock) ? $" + '{clock.Text}'" : "");
        return string.Join(", ", _fields.Keys.Order().Select(Describe));
    }
}
