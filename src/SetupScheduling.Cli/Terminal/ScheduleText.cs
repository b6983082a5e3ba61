using System.Globalization;
using SetupScheduling.Planning;
using Spectre.Console;

namespace SetupScheduling.Cli.Terminal;

/// <summary>A schedule for people: a ruled table on a terminal, and plain aligned columns in a pipe.</summary>
internal static class ScheduleText
{
    /// <summary>Laying out a ruled table of thousands of rows takes seconds.</summary>
    private const int MaxRuledRows = 500;

    private static readonly string[] Headers = ["#", "Job", "Family", "Setup", "Start", "End", "Due", "Late"];

    public static void WriteTable(TextWriter output, Schedule schedule, IReadOnlyList<PlannedJob> jobs, bool isTerminal)
    {
        var hasFamilies = schedule.Instance.Jobs.Any(job => job.Family is not null);
        var rows = new List<string[]> { Headers };
        foreach (var job in jobs)
        {
            var times = job.Times;
            rows.Add(
            [
                Text(rows.Count), Streams.Printable(times.Job.Id), Streams.Printable(times.Job.Family ?? ""), Text(times.Setup),
                Text(job.Start, times.Start), Text(job.End, times.End), Text(job.Due, times.Job.Due), times.Tardiness > 0 ? Text(times.Tardiness) : "",
            ]);
        }

        int[] columns = hasFamilies ? [0, 1, 2, 3, 4, 5, 6, 7] : [0, 1, 3, 4, 5, 6, 7];
        if (isTerminal && rows.Count <= MaxRuledRows)
        {
            WriteRuled(output, rows, columns);
        }
        else
        {
            WritePlain(output, rows, columns);
        }
    }

    public static void WriteCosts(TextWriter output, Schedule schedule)
    {
        output.WriteLine(FormattableString.Invariant($"Weighted tardiness: {schedule.WeightedTardiness}"));
        output.WriteLine(FormattableString.Invariant($"Total setup:        {schedule.TotalSetup}"));
        output.WriteLine(FormattableString.Invariant($"Late jobs:          {schedule.Jobs.Count(job => job.Tardiness > 0)} of {schedule.Jobs.Count}"));
    }

    public static void WriteOutcome(TextWriter output, SolveResult result)
    {
        if (result.Gap is { } gap)
        {
            output.WriteLine(FormattableString.Invariant($"Lower bound:        {result.LowerBound} (gap {gap:P2})"));
        }

        if (result is { SetupLowerBound: { } setupBound, SetupGap: { } setupGap })
        {
            output.WriteLine(FormattableString.Invariant($"Setup bound:        {setupBound} (gap {setupGap:P2})"));
        }

        var reason = result.StopReason switch
        {
            StopReason.Proven => "proven",
            StopReason.Converged => "no more progress",
            StopReason.TimeLimit => "time limit",
            StopReason.GenerationLimit => "generation limit",
            StopReason.Target => "target reached",
            StopReason.GapLimit => "gap reached",
            _ => "interrupted",
        };
        output.WriteLine(FormattableString.Invariant($"Status:             {result.Status.ToString().ToLowerInvariant()} ({reason}, {result.Elapsed.TotalSeconds:F2} s, seed {result.Seed})"));
        foreach (var note in result.Notes)
        {
            output.WriteLine(Streams.Printable(note));
        }
    }

    private static bool IsText(int column) => column is 1 or 2;

    private static string Text(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Text(DateTime? date, long? time) => date?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? Text(time);

    private static void WritePlain(TextWriter output, List<string[]> rows, int[] columns)
    {
        var widths = new int[Headers.Length];
        rows.ForEach(row => Array.ForEach(columns, column => widths[column] = Math.Max(widths[column], row[column].Length)));
        foreach (var row in rows)
        {
            output.WriteLine(string.Join("  ", Array.ConvertAll(columns, column => IsText(column) ? row[column].PadRight(widths[column]) : row[column].PadLeft(widths[column]))).TrimEnd());
        }

        output.WriteLine();
    }

    private static void WriteRuled(TextWriter output, List<string[]> rows, int[] columns)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(Headers[column]) { Alignment = IsText(column) ? Justify.Left : Justify.Right });
        }

        foreach (var row in rows.Skip(1))
        {
            table.AddRow(columns.Select(column => new Text(row[column], row[^1].Length > 0 ? new Style(Color.Red) : Style.Plain)));
        }

        output.Flush();
        AnsiConsole.Write(table);
    }
}
