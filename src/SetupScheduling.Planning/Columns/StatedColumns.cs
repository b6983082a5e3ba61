using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Columns;

/// <summary>Puts the chosen columns as options would name them.</summary>
internal static class StatedColumns
{
    /// <param name="table">The orders.</param>
    /// <param name="columns">What their columns mean.</param>
    /// <param name="given">The options' own columns, which say how ids were made.</param>
    public static Dictionary<OrderField, string> Of(
        Table table, OrderColumns columns, IReadOnlyDictionary<OrderField, string> given)
    {
        string NameOf(Column column) => ColumnNames.Of(column, table.Columns);
        var stated = new Dictionary<OrderField, string>();
        foreach (var field in Enum.GetValues<OrderField>())
        {
            if (columns[field] is { Source: null } column)
            {
                stated[field] = column == columns.MadeId ? given[field]
                    : columns.Clocks.TryGetValue(field, out var clock) ? $"{NameOf(column)}+{NameOf(clock)}"
                    : NameOf(column);
            }
        }

        return stated;
    }
}
