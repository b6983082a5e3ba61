using System.Text;

namespace SetupScheduling.Formats;

/// <summary>The instance JSON of docs/formats.md.</summary>
internal sealed class JsonInstanceReader : IInstanceReader
{
    /// <summary>Version 2 adds the machine's state, and further objectives.</summary>
    public const int NewestVersion = 2;

    private static readonly string[] Keys =
    [
        "version", "name", "objective", "jobs", "setups", "precedences", "frozen", "availableFrom", "started",
        "setUpFor", "setupPrice", "thenSetup",
    ];

    public bool CanRead(InputFile file) => new TextScanner(file).Peek() is '{' or '[';

    public Instance Read(InputFile file)
    {
        if (file.Encoding.IsSingleByte)
        {
            var text = file.Text.AsSpan();
            var ascii = text[..text.IndexOfAnyExceptInRange('\0', '\x7F')];
            throw file.Error(ascii.Count('\n') + 1, "JSON must be saved as UTF-8 or UTF-16");
        }

        var json = new JsonCursor(file, Encoding.UTF8.GetBytes(file.Text));
        var builder = new InstanceBuilder();

        // Keys come in any order, so what refers to jobs is applied last, each step with its place in the file.
        var jobs = new List<(int Offset, Job Job)>();
        var steps = new List<(int Offset, Action Apply)>();
        var started = new HashSet<string>();
        var objective = new JsonObjective();
        JsonSetups? setups = null;
        json.Advance();
        var seen = json.BeginObject("an instance");
        while (json.NextKey(seen, Keys) is { } key)
        {
            switch (key)
            {
                case "jobs":
                    ReadJobs(ref json, jobs);
                    break;
                case var _ when json.IsNull:
                    break;
                case "version" when json.Integer("'version'") is var version and (< 1 or > NewestVersion):
                    throw json.Error($"format version {version} is not known; this release reads 1 to {NewestVersion}");
                case "name":
                    builder.WithName(json.Text("'name'"));
                    break;
                case "objective" or "setupPrice" or "thenSetup":
                    objective.Read(key, ref json);
                    break;
                case "setups":
                    setups = JsonSetups.Read(ref json);
                    break;
                case "precedences":
                    ReadPrecedences(ref json, builder, steps);
                    break;
                case "frozen":
                    ReadFrozen(ref json, builder, steps);
                    break;
                case "availableFrom":
                    var time = json.Integer("'availableFrom'");
                    steps.Add((json.Offset, () => builder.WithAvailableFrom(time)));
                    break;
                case "started":
                    ReadStarted(ref json, builder, steps, started);
                    break;
                case "setUpFor":
                    builder.WithSetUpFor(json.Text("'setUpFor'"));
                    break;
            }
        }

        json.Advance();
        steps.Add((objective.Offset, () => objective.ApplyTo(builder)));
        return seen.Contains("jobs")
            ? Build(ref json, builder, jobs, setups, steps, started)
            : throw json.ErrorAt(0, "the key 'jobs' is missing");
    }

    private static Instance Build(
        ref JsonCursor json,
        InstanceBuilder builder,
        List<(int, Job)> jobs,
        JsonSetups? setups,
        List<(int, Action)> steps,
        HashSet<string> started)
    {
        var table = setups?.ToTable(ref json, jobs.Count);
        var families = setups?.Families?.ToHashSet(StringComparer.Ordinal);
        var place = 0;
        try
        {
            foreach (var (offset, job) in jobs)
            {
                place = offset;
                builder.AddJob(job);
                var isListed = families is null || families.Contains(job.Family!) || started.Contains(job.Id);
                if (Flattening.FamilyFault(job, isListed) is { } fault)
                {
                    throw new InputException(fault);
                }
            }

            foreach (var (offset, apply) in steps)
            {
                place = offset;
                apply();
            }

            place = setups?.Offset ?? 0;
            return (table is null ? builder : builder.WithSetups(table, setups!.Families)).Build();
        }
        catch (InputException error)
        {
            throw json.ErrorAt(place, error.Message);
        }
    }

    private static void ReadJobs(ref JsonCursor json, List<(int, Job)> jobs)
    {
        json.BeginArray("'jobs'");
        while (json.NextItem())
        {
            var offset = jobs.Count < Instance.MaxJobs
                ? json.Offset
                : throw json.Error($"an instance has at most {Instance.MaxJobs} jobs");
            var seen = json.BeginObject("a job");
            var job = new Job("", 0);
            while (json.NextKey(seen, "id", "duration", "due", "weight", "release", "deadline", "family") is { } key)
            {
                job = key switch
                {
                    "id" => job with { Id = json.Text("'id'") },
                    "duration" => job with { Duration = json.Integer("'duration'") },
                    _ when json.IsNull => job,
                    "due" => job with { Due = json.Integer("'due'") },
                    "weight" => job with { Weight = json.Integer("'weight'") },
                    "release" => job with { Release = json.Integer("'release'") },
                    "deadline" => job with { Deadline = json.Integer("'deadline'") },
                    _ => job with { Family = json.Text("'family'") },
                };
            }

            jobs.Add(seen.Contains("id") && seen.Contains("duration")
                ? (offset, job)
                : throw json.ErrorAt(offset, $"a job has no '{(seen.Contains("id") ? "duration" : "id")}'"));
        }
    }

    private static void ReadPrecedences(ref JsonCursor json, InstanceBuilder builder, List<(int, Action)> steps)
    {
        json.BeginArray("'precedences'");
        while (json.NextItem())
        {
            var offset = json.Offset;
            var pair = new List<string>();
            json.BeginArray("a precedence");
            while (json.NextItem())
            {
                pair.Add(json.Text("a job id"));
            }

            if (pair.Count != 2)
            {
                throw json.ErrorAt(offset, $"a precedence is a pair of job ids, but this one has {pair.Count}");
            }

            steps.Add((offset, () => builder.AddPrecedence(pair[0], pair[1])));
        }
    }

    private static void ReadStarted(
        ref JsonCursor json, InstanceBuilder builder, List<(int, Action)> steps, HashSet<string> started)
    {
        json.BeginArray("'started'");
        while (json.NextItem())
        {
            var offset = json.Offset;
            var seen = json.BeginObject("a started job");
            string? id = null;
            var times = new Dictionary<string, long>();
            while (json.NextKey(seen, "id", "setupStart", "setup", "start") is { } key)
            {
                if (key == "id")
                {
                    id = json.Text("'id'");
                }
                else
                {
                    times[key] = json.Integer($"'{key}'");
                }
            }

            if (id is null || times.Count < 3)
            {
                throw json.ErrorAt(offset, "a started job needs 'id', 'setupStart', 'setup' and 'start'");
            }

            started.Add(id);
            steps.Add((offset, () => builder.MarkStarted(id, times["setupStart"], times["setup"], times["start"])));
        }
    }

    private static void ReadFrozen(ref JsonCursor json, InstanceBuilder builder, List<(int, Action)> steps)
    {
        json.BeginArray("'frozen'");
        while (json.NextItem())
        {
            var id = json.Text("a job id");
            steps.Add((json.Offset, () => builder.Freeze(id)));
        }
    }
}
