using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Columns;

/// <summary>Tells the planner of columns that were not used, where a plan without them may well be wrong.</summary>
internal static class IgnoredColumns
{
    /// <param name="table">The orders.</param>
    /// <param name="columns">What their columns mean.</param>
    /// <param name="attributes">The columns by which changeovers go; null where there are no changeovers.</param>
    /// <param name="lastMinute">In working minutes, a time by which the plan is surely over.</param>
    /// <param name="findings">Gets the notes and warnings.</param>
    public static void Report(
        Table table, OrderColumns columns, List<Column>? attributes, long lastMinute, Findings findings)
    {
        var options = findings.Options;
        var free = table.Columns.Where(column => columns.IsFree(column) && table.Cells(column).Count > 0)
            .Except(attributes ?? [])
            .ToList();
        if (columns[OrderField.Due] is null && !options.Columns.ContainsKey(OrderField.Due) && !options.AsStated)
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

        if (options.AsStated && !columns.IsPlan)
        {
            return;
        }

        var setups = free.Concat(columns.Results).FirstOrDefault(column => HoldsSetups(table, column));
        var judged = columns.IsPlan ? [] : free.FindAll(column => !findings.HasWarnedOf(column.Text));
        var values = new UnusedValues(table, columns, options, lastMinute);
        ReportTogether(table, judged, values, attributes is null ? setups : null, findings);
    }

    /// <summary>One warning names every unused column that could change the plan.</summary>
    private static void ReportTogether(
        Table table, List<Column> unused, UnusedValues values, Column? setups, Findings findings)
    {
        var suspects = new List<(Cell Header, string Phrase)>();
        foreach (var column in unused)
        {
            if (values.Judge(column) is var (holds, field))
            {
                var flag = $"--column \"{FieldNames.Flag(field)}={ColumnNames.Of(column, table.Columns)}\"";
                suspects.Add((column.Header, $"'{column.Text}' holds {holds}, for {flag}"));
            }
        }

        if (setups is not null && (suspects.Count == 0 || findings.IsAccepted(Doubt.NoChangeovers)))
        {
            var cause =
                $"'{setups.Text}' was not used, so changeovers take no time; give a table of them with --setups";
            findings.Warn(table.Sheet.Error(setups.Header, cause), Doubt.NoChangeovers);
        }
        else if (setups is not null)
        {
            suspects.Add((setups.Header, $"'{setups.Text}' holds changeovers, for a table with --setups"));
        }

        if (suspects.Count > 0)
        {
            var headers = suspects.ConvertAll(suspect => suspect.Header);
            var phrases = string.Join("; ", suspects.Select(suspect => suspect.Phrase));
            var warning = Findings.At(table.Sheet, headers, $"not used, but could change the plan: {phrases}");
            findings.Warn(warning, Doubt.UnusedColumns);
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
            !Vocabulary.OtherDates.HasAny(column.Heading.Name) && !findings.HasWarnedOf(column.Text)
            && table.Values(column).All(IsDateOrNone)
            && table.Values(column).Any(DateParser.IsDate);
        var deadline = columns[OrderField.Deadline];
        if (deadline is not null && columns[OrderField.Weight] is { } weight
            && !findings.Options.Columns.ContainsKey(OrderField.Deadline))
        {
            var cause = $"'{deadline.Text}' was taken for a hard rule, so '{weight.Text}' has no effect; "
                + $"choose with --column \"due={deadline.Text}\" or --column \"deadline={deadline.Text}\"";
            findings.Question(table.Sheet.Error(deadline.Header, cause), $"'{deadline.Text}' as a hard rule");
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
