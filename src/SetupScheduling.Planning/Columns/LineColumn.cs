using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Columns;

/// <summary>Finds the column that names each order's machine. "Line" may as well be a line of a sales order.</summary>
internal static class LineColumn
{
    /// <summary>So few numbered lines are likely to be machines, however few orders each has.</summary>
    private const int FewLines = 3;

    /// <summary>ERP systems number the lines of an order in tens.</summary>
    private const int OrderLineStep = 10;

    private const string Flag = "--column line=HEADER, or --column line= for one machine";

    public static Column? Choose(Table table, List<Candidate> named, bool isMapped, Findings findings)
    {
        var filled = named.FindAll(candidate => table.Cells(candidate.Column).Count > 0);
        if (isMapped || filled is not [var best, .. var others])
        {
            return filled.FirstOrDefault()?.Column;
        }

        var count = CountOf(table, best.Column);
        var hasGaps = table.Rows.Any(row => row[best.Column.Index].IsEmpty && !MayBeATotal(row));
        if (count > 1 && hasGaps && best.Certainty != Certainty.Sure)
        {
            var cause = $"'{best.Column.Text}' was not taken for the machine, since some orders have none";
            findings.Warn(table.Sheet.Error(best.Column.Header, $"{cause}; choose with {Flag}"));
            return null;
        }

        if (others.Find(other => CountOf(table, other.Column) > count && !IsNumbered(table, other)) is { } rival)
        {
            var cause = $"'{best.Column.Text}' was taken for the machine, but '{rival.Column.Text}' names more";
            findings.Warn(table.Sheet.Error(best.Column.Header, $"{cause}; choose with {Flag}"));
        }

        return IsNumbered(table, best) && count > 1 ? IfMachines(table, best.Column, count, findings) : best.Column;
    }

    private static bool MayBeATotal(Row row) => row.Filled.Any(cell => Vocabulary.Totals.HasAny(Words.Of(cell.Text)));

    private static int CountOf(Table table, Column column) =>
        table.Cells(column).DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).Count();

    private static bool IsNumbered(Table table, Candidate candidate) =>
        candidate.Certainty == Certainty.Possible && Vocabulary.Line.HasAny(candidate.Column.Heading.Name)
        && table.Values(candidate.Column).All(NumberParser.IsNumber);

    private static Column? IfMachines(Table table, Column column, int count, Findings findings)
    {
        var isInTens = table.Values(column).All(value => NumberParser.Roughly(value) % OrderLineStep == 0);
        if (!isInTens && count <= Math.Max(FewLines, table.Rows.Count / 2))
        {
            return column;
        }

        var isUnique = count == table.Rows.Count;
        var cause = $"'{column.Text}' was taken for the number of a row or of an order's line, and not for a machine";
        if (isUnique)
        {
            findings.Note($"{cause} (--column line=HEADER changes that).");
        }
        else
        {
            findings.Warn(table.Sheet.Error(column.Header, $"{cause}; choose with {Flag}"));
        }

        return null;
    }
}
