using System.Globalization;
using System.Text.Json;

namespace SetupScheduling.Planning.Output;

/// <summary>The result JSON of docs/command-line.md. Scripts depend on these names.</summary>
internal static class PlanJson
{
    public static void Write(Plan plan, Stream stream)
    {
        var schedule = plan.Schedule;
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();

        // A solver's invalid order stays out of the usual fields, so that no script can take it for a plan.
        var isShown = schedule.IsValid || plan.Result is null;
        json.WriteString("status", Names.StatusOf(plan));
        Number(json, "objective", isShown ? schedule.WeightedTardiness : null);
        Number(json, "totalSetup", isShown ? schedule.TotalSetup : null);
        if (plan.Result is { } result)
        {
            WriteSearch(json, result);
        }

        List<string> ids = [.. schedule.Jobs.Select(entry => entry.Job.Id)];
        Strings(json, "sequence", isShown ? ids : []);
        json.WriteStartArray("jobs");
        foreach (var job in isShown ? plan.Jobs : [])
        {
            WriteJob(json, job, plan.Orders);
        }

        json.WriteEndArray();
        if (!isShown)
        {
            Strings(json, "closestSequence", ids);
        }

        WriteViolations(json, schedule);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static void WriteSearch(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteNumber("lowerBound", result.LowerBound);
        Share(json, "gap", result.Gap);
        Number(json, "setupLowerBound", result.SetupLowerBound);
        Share(json, "setupGap", result.SetupGap);
        json.WriteString("stopReason", Names.Of(result.StopReason));
        json.WriteNumber("seed", result.Seed);
        json.WriteNumber("generations", result.Generations);
        json.WriteNumber("elapsedSeconds", Math.Round(result.Elapsed.TotalSeconds, 6));
        Strings(json, "notes", result.Notes);
    }

    private static void WriteJob(Utf8JsonWriter json, PlannedJob entry, OrderBook? orders)
    {
        var times = entry.Times;
        json.WriteStartObject();
        json.WriteString("id", times.Job.Id);
        json.WriteNumber("setupStart", times.SetupStart);
        json.WriteNumber("start", times.Start);
        json.WriteNumber("end", times.End);
        json.WriteNumber("tardiness", times.Tardiness);
        json.WriteNumber("setup", times.Setup);
        if (times.Job.Family is { } family)
        {
            json.WriteString("family", family);
        }

        Date(json, "setupStartTime", entry.SetupStart);
        Date(json, "startTime", entry.Start);
        Date(json, "endTime", entry.End);
        Date(json, "dueTime", entry.Due);
        if (orders?.OtherColumns is { Count: > 0 } others)
        {
            json.WriteStartObject("columns");
            var taken = new HashSet<string>();
            foreach (var header in others)
            {
                json.WriteString(taken.Add(header.Text) ? header.Text : $"{header.Text} ({header.Address})", entry.Order!.Row[header.Column].Text);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteViolations(Utf8JsonWriter json, Schedule schedule)
    {
        json.WriteStartArray("violations");
        foreach (var violation in schedule.Violations)
        {
            json.WriteStartObject();
            json.WriteString("rule", Names.Of(violation.Rule));
            json.WriteString("job", violation.Job.Id);
            json.WriteString("message", violation.Message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Number(Utf8JsonWriter json, string key, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(key, number);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    private static void Share(Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } share)
        {
            json.WriteNumber(key, share);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    private static void Date(Utf8JsonWriter json, string key, DateTime? value)
    {
        if (value is { } date)
        {
            json.WriteString(key, date.ToString("s", CultureInfo.InvariantCulture));
        }
    }

    private static void Strings(Utf8JsonWriter json, string key, IReadOnlyList<string> values)
    {
        json.WriteStartArray(key);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }
}
