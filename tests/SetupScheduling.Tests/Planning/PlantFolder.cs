namespace SetupScheduling.Tests.Planning;

/// <summary>A plant's files in a scratch folder, and commands that name them.</summary>
internal sealed class PlantFolder : IDisposable
{
    private readonly Scratch _scratch = new();

    /// <param name="files">Each is a name, a colon and the rows, with a bar between them.</param>
    public PlantFolder(params string[] files) => Array.ForEach(files, Write);

    public string this[string name] => _scratch[name];

    public void Write(string file)
    {
        var parts = file.Split(':', 2);
        _scratch.Write($"{parts[0]}.csv", parts[1].Replace('|', '\n'));
    }

    /// <summary>Changes a file as a planner would by hand.</summary>
    public void Edit(string name, string old, string replacement)
    {
        var text = File.ReadAllText(this[name]);
        Assert.Contains(old, text, StringComparison.Ordinal);
        File.WriteAllText(this[name], text.Replace(old, replacement, StringComparison.Ordinal));
    }

    public Tool Run(string command)
    {
        string InFolder(string word) =>
            word is ['@', .. var options] ? $"@{this[options]}"
            : Path.GetExtension(word) is ".csv" or ".xlsx" or ".json" or ".options" ? this[word]
            : word;
        return Tool.Run([.. Tool.Words(command).Select(InFolder), "--format", "json"]);
    }

    /// <summary>Each job as "A L1 60": its id, its machine and its minutes, by id.</summary>
    public static string Choice(Tool run) => string.Join(", ", run.Jobs.Select(job =>
    {
        var minutes = job.TryGetProperty("duration", out var own)
            ? own.GetInt64()
            : job.GetProperty("end").GetInt64() - job.GetProperty("start").GetInt64();
        return $"{job.GetProperty("id")} {(job.TryGetProperty("line", out var line) ? line : "-")} {minutes}";
    }).Order(StringComparer.Ordinal));

    public void Dispose() => _scratch.Dispose();
}
