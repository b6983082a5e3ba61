using System.Text.Json;
using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Saved;

/// <summary>
/// Reads the result JSON. Its "sequence" decides the order, so that is all that a script has to write.
/// </summary>
internal static class SavedPlanJson
{
    public static SavedPlan Read(InputFile file)
    {
        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception error)
                when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
            {
                const string Cause =
                    "expected the JSON of solve, with a 'sequence' of job ids and their times in 'jobs'";
                throw FileFault.Of(file.Name, Cause);
            }
        }

        return Guarded(() =>
        {
            var root = JsonElement.Parse(file.Text);
            if (root.TryGetProperty("closestSequence", out _))
            {
                throw FileFault.Of(file.Name, "this result has no valid plan");
            }

            var jobs = Items(root, "jobs").GroupBy(job => Text(job, "id") ?? "")
                .ToDictionary(same => same.Key, same => new Queue<JsonElement>(same));
            SavedOrder OrderOf(string id) => jobs.TryGetValue(id, out var same) && same.TryDequeue(out var job)
                ? new SavedOrder(id, Text(job, "line"), Text(job, "family"), new(() => Guarded(() => TimesOf(job))))
                : new SavedOrder(id, null, null, new((SavedTimes?)null));
            var ids = root.GetProperty("sequence").EnumerateArray().Select(id => id.GetString() ?? "");
            return new SavedPlan(file.Name, [.. ids.Select(OrderOf)], () => Guarded(() => HandoverOf(root)));
        });
    }

    private static List<JsonElement> Items(JsonElement parent, string key) =>
        parent.TryGetProperty(key, out var array) ? [.. array.EnumerateArray()] : [];

    private static string? Text(JsonElement parent, string key) =>
        parent.TryGetProperty(key, out var value) ? value.GetString() : null;

    private static WallTime? Date(JsonElement parent, string key) =>
        Text(parent, key) is { } text ? new DateParser(null).Parse(text + Text(parent, $"{key}Offset")) : null;

    private static SavedTimes TimesOf(JsonElement job)
    {
        long Number(string key) => job.GetProperty(key).GetInt64();
        Moment At(string key) => new(Number(key), Date(job, $"{key}Time"));
        var duration = job.TryGetProperty("duration", out _) ? Number("duration") : Number("end") - Number("start");
        return new SavedTimes(
            At("setupStart"), At("start"), At("end"), Number("setup"), duration, Number("tardiness") > 0);
    }

    private static Handover? HandoverOf(JsonElement root)
    {
        static LineState StateOf(JsonElement machine) => new(Text(machine, "line"))
        {
            LastRun = Text(machine, "lastRun"),
            Running = Text(machine, "running"),
            SetUpFor = Text(machine, "setUpFor"),
            FreeFrom = Date(machine, "freeFrom"),
            Done = Items(machine, "done").ConvertAll(id => id.GetString() ?? ""),
        };
        return root.TryGetProperty("changes", out var changes)
            ? new Handover(Date(changes, "now")!.Value, Items(changes, "machines").ConvertAll(StateOf))
            : null;
    }
}
