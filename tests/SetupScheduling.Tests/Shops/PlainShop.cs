using System.Text.Json.Nodes;

namespace SetupScheduling.Tests.Shops;

/// <summary>
/// A shop as docs/machines.md describes it, read from its JSON, with an exhaustive search. It shares no code with the
/// library.
/// </summary>
internal sealed class PlainShop(string json)
{
    private readonly JsonNode _root = JsonNode.Parse(json)!;

    private JsonArray Jobs => _root["jobs"]!.AsArray();

    private JsonArray Machines => _root["machines"]!.AsArray();

    /// <summary>The times of one machine's jobs, or null if they break a rule.</summary>
    public List<PlainJob>? Time(int index, IEnumerable<int> sequence)
    {
        var machine = Machines[index]!;
        var setups = machine["setups"] ?? _root["setups"];
        var ids = sequence.Select(job => (string)Jobs[job]!["id"]!).ToList();
        var started = Items(machine["started"]);
        var first = started.Select(entry => (string)entry["id"]!).Union(Items(machine["frozen"]).Select(Text)).ToList();
        if (!ids.Take(first.Count).SequenceEqual(first) || !ObeysPrecedences(ids))
        {
            return null;
        }

        var times = new List<PlainJob>();
        var (free, present) = ((long?)machine["availableFrom"] ?? 0, (string?)null);
        foreach (var (position, job) in sequence.Index())
        {
            var given = Jobs[job]!;
            var key = (string?)given[setups?["families"] is null ? "id" : "family"];
            var isPrepared = position == started.Count && machine["setUpFor"] is not null;
            var prepared = machine["setups"]?["initial"] is null ? (string?)machine["setUpFor"] : null;
            var from = isPrepared ? prepared : present;
            var past = started.ElementAtOrDefault(position);
            var duration = (long?)(given["duration"] ?? given["durations"]![Text(machine["id"]!)]);
            if (duration is null || ((long?)past?["setup"] ?? Setup(setups, from, key)) is not { } setup)
            {
                return null;
            }

            var ready = (long?)past?["start"] ?? Math.Max(Work(machine, free, setup), (long?)given["release"] ?? 0);
            var end = Work(machine, ready, duration.Value);
            if (end > (long?)given["deadline"])
            {
                return null;
            }

            var tardiness = Math.Max(0, end - (long?)given["due"] ?? 0);
            times.Add(new PlainJob(job, index, setup, end, tardiness, (long?)given["weight"] ?? 1));
            (free, present) = (Math.Max(free, end), key);
        }

        return times;
    }

    /// <summary>The jobs of every valid schedule.</summary>
    public IEnumerable<List<PlainJob>> ValidSchedules()
    {
        var orders = Orders([.. Enumerable.Range(0, Jobs.Count)]).ToList();
        var valid = Enumerable.Range(0, Machines.Count)
            .Select(machine => orders.Select(order => Time(machine, order)).OfType<List<PlainJob>>())
            .Select(timed => timed.ToLookup(jobs => jobs.Sum(job => 1 << job.Index)))
            .ToList();
        IEnumerable<List<PlainJob>> From(int machine, int left) => machine == valid.Count
            ? left == 0 ? [[]] : []
            : from set in valid[machine]
              where (set.Key & ~left) == 0
              from rest in From(machine + 1, left & ~set.Key)
              from own in set
              select own.Concat(rest).ToList();
        return From(0, (1 << Jobs.Count) - 1);
    }

    /// <summary>Every order of every subset.</summary>
    private static IEnumerable<int[]> Orders(int[] jobs) => jobs
        .SelectMany(job => Orders([.. jobs.Where(other => other != job)]), int[] (job, rest) => [job, .. rest])
        .Prepend([]);

    private static List<JsonNode> Items(JsonNode? array) => [.. array?.AsArray().OfType<JsonNode>() ?? []];

    private static string Text(JsonNode node) => (string)node!;

    private static long Work(JsonNode machine, long time, long length)
    {
        foreach (var stop in Items(machine["downtime"]))
        {
            var (from, to) = ((long)stop[0]!, (long)stop[1]!);
            if (length > 0 && time < to && time + length > from)
            {
                (time, length) = (to, length - Math.Max(0, from - time));
            }
        }

        return time + length;
    }

    private bool ObeysPrecedences(List<string> ids) => Items(_root["precedences"]).TrueForAll(pair =>
    {
        var (before, after) = (ids.IndexOf(Text(pair[0]!)), ids.IndexOf(Text(pair[1]!)));
        return (before < 0 && after < 0) || (before >= 0 && before < after);
    });

    private long? Setup(JsonNode? setups, string? from, string? to)
    {
        if (setups is null || (setups["families"] is null && from == to))
        {
            return 0;
        }

        var keys = (setups["families"] is { } families ? Items(families) : Jobs.Select(job => job!["id"]!))
            .Select(Text).ToList();
        var row = from is null || !keys.Contains(from) ? setups["initial"] : setups["matrix"]![keys.IndexOf(from)];
        return row is null ? 0 : (long?)row[keys.IndexOf(to!)];
    }
}

internal sealed record PlainJob(int Index, int Machine, long Setup, long End, long Tardiness, long Weight);
