using System.Text.Json;

namespace SetupScheduling.Formats;

/// <summary>Writes the instance JSON with one job or matrix row to a line, so that files diff well.</summary>
internal sealed class JsonInstanceWriter(Utf8JsonWriter json, Stream stream)
{
    public static void Write(Instance instance, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream);
        new JsonInstanceWriter(json, stream).Write(instance);
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private void Write(Instance instance)
    {
        json.WriteStartObject();

        // The oldest version that can hold it, so that older releases read what they can.
        var fitsVersion1 = instance.Definition is { Machine.IsFresh: true, CustomObjective: null };
        json.WriteNumber("version", fitsVersion1 ? 1 : JsonInstanceReader.NewestVersion);
        WriteIfGiven("name", instance.Name);
        JsonObjective.Write(instance, json);
        WriteArray("jobs", instance.Jobs, WriteJob);
        WriteSetups(instance);
        if (instance.Precedences.Count > 0)
        {
            void WriteId(int job) => json.WriteStringValue(instance.Jobs[job].Id);
            void WritePair(Precedence pair) => WriteArray(null, [pair.Before, pair.After], WriteId);
            WriteArray("precedences", instance.Precedences, WritePair);
        }

        if (instance.Frozen.Count > 0)
        {
            WriteArray("frozen", instance.Frozen, job => json.WriteStringValue(instance.Jobs[job].Id));
        }

        WriteMachine(instance);
        json.WriteEndObject();
    }

    private void WriteMachine(Instance instance)
    {
        var machine = instance.Definition.Machine;
        WriteIfGiven("availableFrom", machine.AvailableFrom == 0 ? null : machine.AvailableFrom);
        WriteIfGiven("setUpFor", machine.SetUpFor);
        if (machine.Started.Length == 0)
        {
            return;
        }

        WriteArray("started", machine.Started, entry =>
        {
            json.WriteStartObject();
            json.WriteString("id", instance.Jobs[entry.Job].Id);
            json.WriteNumber("setupStart", entry.SetupStart);
            json.WriteNumber("setup", entry.Setup);
            json.WriteNumber("start", entry.Start);
            json.WriteEndObject();
            EndLine();
        });
    }

    private void WriteJob(Job job)
    {
        json.WriteStartObject();
        json.WriteString("id", job.Id);
        json.WriteNumber("duration", job.Duration);
        WriteIfGiven("due", job.Due);
        WriteIfGiven("weight", job.Weight == 1 ? null : job.Weight);
        WriteIfGiven("release", job.Release == 0 ? null : job.Release);
        WriteIfGiven("deadline", job.Deadline);
        WriteIfGiven("family", job.Family);
        json.WriteEndObject();
        EndLine();
    }

    private void WriteSetups(Instance instance)
    {
        var table = instance.Definition.Setups;
        if (table is null || (instance.Families.Count == 0 && !table.Values.AsSpan().ContainsAnyExcept(0)))
        {
            return;
        }

        json.WriteStartObject("setups");
        if (instance.Families.Count > 0)
        {
            WriteArray("families", instance.Families, json.WriteStringValue);
        }

        WriteRow("initial", table, table.Boundary);
        WriteArray("matrix", Enumerable.Range(0, table.Boundary), from => WriteRow(null, table, from));
        json.WriteEndObject();
    }

    private void WriteRow(string? key, SetupTable table, int from)
    {
        WriteArray(key, Enumerable.Range(0, table.Boundary), to =>
        {
            if (table.Find(from, to) is { } time)
            {
                json.WriteNumberValue(time);
            }
            else
            {
                json.WriteNullValue();
            }
        });
        EndLine();
    }

    private void WriteArray<T>(string? key, IEnumerable<T> items, Action<T> write)
    {
        if (key is not null)
        {
            json.WritePropertyName(key);
        }

        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private void WriteIfGiven(string key, long? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(key, number);
        }
    }

    private void WriteIfGiven(string key, string? value)
    {
        if (value is not null)
        {
            json.WriteString(key, value);
        }
    }

    private void EndLine()
    {
        json.Flush();
        stream.WriteByte((byte)'\n');
    }
}
