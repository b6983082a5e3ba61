using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Columns;

/// <summary>Tells a column of time units from one that holds the unit of the quantity.</summary>
internal static class UnitColumn
{
    public static Column? Choose(Table table, OrderColumns columns, List<Candidate> named, bool isMapped)
    {
        var times = columns[OrderField.Duration] ?? columns[OrderField.PieceTime] ?? columns[OrderField.Rate];
        if (isMapped || times is null)
        {
            return named.FirstOrDefault()?.Column;
        }

        // Of several, a unit follows its number.
        var fitting = named.Select(candidate => candidate.Column).Where(column => HoldsTimeUnits(table, column, times));
        return times.Heading.HasTimeUnit ? null : fitting.MinBy(column => (column.Index < times.Index, column.Index));
    }

    public static Measure? Read(CellValue value) =>
        Measure.Parse(value.Text) is { } unit && (unit.Minutes is not null || unit.Period is not null) ? unit : null;

    /// <summary>An M that stands elsewhere is metres.</summary>
    private static bool HoldsTimeUnits(Table table, Column column, Column times) => table.Values(column).Any(value =>
        Read(value) is not null && (column.Index == times.Index + 1 || Words.Key(value.Text) != "m"));
}
