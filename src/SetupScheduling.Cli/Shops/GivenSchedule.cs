using System.Text.Json;
using SetupScheduling.Formats;
using SetupScheduling.Planning;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Shops;

/// <summary>The "lines" of a result, and whether it also has a "sequence" of its own.</summary>
internal sealed record GivenLines(string File, JsonElement Entries, bool HasSequence);

/// <summary>Times a result, a plan or a list of ids on a shop.</summary>
internal static class GivenSchedule
{
    /// <summary>Null unless the file is a JSON object with "lines".</summary>
    public static GivenLines? ReadLines(InputFile file)
    {
        if (SheetFormat.WhyUnreadable(file) is not null || SheetFormat.IsZip(file))
        {
            return null;
        }

        try
        {
            var root = JsonElement.Parse(file.Text);
            return root.ValueKind == JsonValueKind.Object && root.TryGetProperty("lines", out var lines)
                ? new GivenLines(file.Name, lines, root.TryGetProperty("sequence", out _))
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// A result's "lines" decide, so they are all that a script has to write. Ids alone will do for the jobs that have
    /// only one machine.
    /// </summary>
    public static ShopOutcome Evaluate(Shop shop, GivenLines? lines, SavedPlan? plan, IEnumerable<string>? ids)
    {
        var planned = plan is null ? null : RowsOf(plan);
        if (lines is null)
        {
            ids ??= shop.Jobs.Select(job => job.Id);
            return Evaluate(shop, planned ?? [.. ids.Select(id => new Row(id, Machine: null))]);
        }

        var rows = RowsOf(lines);
        var warning = $"{lines.File}: 'lines' disagrees with 'sequence' or 'jobs', and 'lines' counts";
        return Evaluate(shop, rows) with { Warnings = planned is null || Agree(planned, rows) ? [] : [warning] };
    }

    private static List<Row> RowsOf(GivenLines lines)
    {
        try
        {
            return [.. lines.Entries.EnumerateArray().SelectMany(RowsOf)];
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException("each of 'lines' needs a 'line', and a 'sequence' of job ids");
        }
    }

    private static List<Row> RowsOf(SavedPlan plan) => [.. plan.Orders.Select(order => new Row(order.Id, order.Line))];

    private static IEnumerable<Row> RowsOf(JsonElement entry)
    {
        var machine = entry.GetProperty("line").GetString() ?? "";
        return entry.GetProperty("sequence").EnumerateArray().Select(id => new Row(id.GetString() ?? "", machine));
    }

    private static bool Agree(List<Row> plan, List<Row> rows) =>
        plan.Count == rows.Count
        && plan.Zip(rows).All(pair => pair.First == pair.Second || pair.First == pair.Second with { Machine = null });

    private static ShopOutcome Evaluate(Shop shop, List<Row> rows)
    {
        var jobList = new InstanceBuilder();
        shop.Jobs.ToList().ForEach(job => jobList.AddJob(new Job(job.Id, 0)));
        var jobs = GivenOrder.Sequences([jobList.Build()], rows.Select(row => row.Id))[0];
        List<int>[] sequences = [.. shop.Machines.Select(_ => new List<int>())];
        foreach (var (job, row) in jobs.Zip(rows))
        {
            sequences[MachineOf(shop, job, row)].Add(job);
        }

        return new ShopOutcome(ShopEvaluator.BuildSchedule(shop, sequences));
    }

    private static int MachineOf(Shop shop, int job, Row row)
    {
        if (row.Machine is { } name)
        {
            return shop.IndexOfMachine(name) is var index and >= 0
                ? index
                : throw new InputException($"job '{row.Id}' is on machine '{name}', which does not exist");
        }

        var able = Enumerable.Range(0, shop.Machines.Count).Where(machine => shop.Duration(machine, job) is not null);
        return able.Take(2).ToList() is [var only]
            ? only
            : throw new InputException(
                $"several machines can run job '{row.Id}', and none is named for it; "
                + "give --sequence-file a result or a plan with machines");
    }

    private readonly record struct Row(string Id, string? Machine);
}
