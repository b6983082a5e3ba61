using System.Text.Json;

namespace SetupScheduling.Formats;

/// <summary>Writes the parts of the JSON with one job or matrix row to a line, so that files diff well.</summary>
internal sealed class JsonOutput(Utf8JsonWriter json, Stream stream)
{
    public Utf8JsonWriter Json => json;

    public static void WriteDocument(Stream stream, Action<JsonOutput> writeFields)
    {
        using var json = new Utf8JsonWriter(stream);
        var output = new JsonOutput(json, stream);
        json.WriteStartObject();
        writeFields(output);
        json.WriteEndObject();
        output.EndLine();
    }

    public void WriteHeading(Instance instance, int version)
    {
        json.WriteNumber("version", version);
        WriteIfGiven("name", instance.Name);
        JsonObjective.Write(instance, json);
    }

    /// <param name="job">The job.</param>
    /// <param name="writeDurations">Writes a key in place of the job's one duration.</param>
    public void WriteJob(Job job, Action? writeDurations = null)
    {
        json.WriteStartObject();
        json.WriteString("id", job.Id);
        WriteIfGiven("duration", writeDurations is null ? job.Duration : null);
        writeDurations?.Invoke();
        WriteIfGiven("due", job.Due);
        WriteIfGiven("weight", job.Weight == 1 ? null : job.Weight);
        WriteIfGiven("release", job.Release == 0 ? null : job.Release);
        WriteIfGiven("deadline", job.Deadline);
        WriteIfGiven("family", job.Family);
        json.WriteEndObject();
        EndLine();
    }

    public void WriteSetups(SetupTable table, string[]? families, bool hasInitial)
    {
        json.WriteStartObject("setups");
        if (families is not null)
        {
            WriteArray("families", families, json.WriteStringValue);
        }

        if (hasInitial)
        {
            WriteRow("initial", table, table.Boundary);
        }

        WriteArray("matrix", Enumerable.Range(0, table.Boundary), from => WriteRow(null, table, from));
        json.WriteEndObject();
    }

    public void WritePrecedences(Instance instance)
    {
        if (instance.Precedences.Count > 0)
        {
            void WriteId(int job) => json.WriteStringValue(instance.Jobs[job].Id);
            void WritePair(Precedence pair) => WriteArray(null, [pair.Before, pair.After], WriteId);
            WriteArray("precedences", instance.Precedences, WritePair);
        }
    }

    public void WriteMachineState(IReadOnlyList<Job> jobs, int[] frozen, MachineState machine)
    {
        if (frozen.Length > 0)
        {
            WriteArray("frozen", frozen, job => json.WriteStringValue(jobs[job].Id));
        }

        WriteIfGiven("availableFrom", machine.AvailableFrom == 0 ? null : machine.AvailableFrom);
        WriteIfGiven("setUpFor", machine.SetUpFor);
        if (machine.Started.Length == 0)
        {
            return;
        }

        WriteArray("started", machine.Started, entry =>
        {
            json.WriteStartObject();
            json.WriteString("id", jobs[entry.Job].Id);
            json.WriteNumber("setupStart", entry.SetupStart);
            json.WriteNumber("setup", entry.Setup);
            json.WriteNumber("start", entry.Start);
            json.WriteEndObject();
            EndLine();
        });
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

    public void WriteArray<T>(string? key, IEnumerable<T> items, Action<T> write)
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

    public void EndLine()
    {
        json.Flush();
        stream.WriteByte((byte)'\n');
    }
}
