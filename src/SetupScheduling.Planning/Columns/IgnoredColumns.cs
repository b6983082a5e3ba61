using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Columns;

/// <summary>Tells the planner of columns that were not used, where a plan without them may well be wrong.</summary>
internal static class IgnoredColumns
{
    public static void Report(Table table, OrderColumns columns, bool hasChangeovers, Findings findings)
    {
        var free = table.Columns.Where(column => columns.IsFree(column) && table.Cells(column).Count > 0).ToList();
        if (columns[OrderField.Due] is null && !findings.Options.Columns.ContainsKey(OrderField.Due))
        {
            ReportMissingDue(table, columns, free, findings);
        }

        if (columns[OrderField.Weight] is null && free.Find(IsPriority) is { } priority)
        {
            findings.Note($"'{priority.Text}' does not count; say what it is worth, as in --weights High=5,Low=1.");
        }

        var statuses = free.Where(column => Vocabulary.Status.HasAny(column.Heading.Name)).SelectMany(table.Cells);
        if (statuses.Where(cell => Vocabulary.Finished.Has(Words.Key(cell.Text))).ToList() is [var first, ..] finished)
        {
            var cause = $"orders that are '{first.Text}' were planned too; remove their rows if they need no work";
            findings.Warn(Findings.At(table.Sheet, finished, cause), Doubt.Finished);
        }

        var setups = free.Concat(columns.Results).FirstOrDefault(column => HoldsSetups(table, column));
        if (setups is not null && !hasChangeovers)
        {
            var cause =
                $"'{setups.Text}' was not used, so changeovers take no time; give a table of them with --setups";
            findings.Warn(table.Sheet.Error(setups.Header, cause), Doubt.NoChangeovers);
        }
    }

    private static bool IsPriority(Column column) =>
        Vocabulary.Priority.HasAny(column.Heading.Name) || column.Heading.Key == "importance";

    private static bool HoldsSetups(Table table, Column column) =>
        Vocabulary.Changeover.Has(column.Heading.Key)
        && table.Values(column).Any(value => value.Text is [>= '0' and <= '9', ..] && NumberParser.Roughly(value) != 0);

    private static void ReportMissingDue(Table table, OrderColumns columns, List<Column> free, Findings findings)
    {
        bool HoldsDueDates(Column column) =>
            !Vocabulary.OtherDates.HasAny(column.Heading.Name) && table.Values(column).All(IsDateOrNone)
            && table.Values(column).Any(DateParser.IsDate);
        var deadline = columns[OrderField.Deadline];
        if (deadline is not null && columns[OrderField.Weight] is { } weight
            && !findings.Options.Columns.ContainsKey(OrderField.Deadline))
        {
            var cause = $"'{deadline.Text}' was taken for a hard rule, so '{weight.Text}' has no effect; "
                + $"choose with --column \"due={deadline.Text}\" or --column \"deadline={deadline.Text}\"";
            findings.Warn(table.Sheet.Error(deadline.Header, cause));
        }
        else if (deadline is null && free.Find(HoldsDueDates) is { } dates)
        {
            var cause = $"'{dates.Text}' was not taken for the due date, so no order can be late; "
                + $"choose with --column \"due={dates.Text}\", or --column due= for none";
            findings.Warn(table.Sheet.Error(dates.Header, cause));
        }
        else
        {
            findings.Note("There is no due date column (--column due=HEADER), so no order can be late.");
        }
    }

    private static bool IsDateOrNone(CellValue value) =>
        DateParser.IsDate(value) || DateParser.IsPlaceholder(value);
}
