using System.Text;
using System.Text.Json;
using SetupScheduling.Cli;
using SetupScheduling.Cli.Terminal;

namespace SetupScheduling.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Tool(int Exit, string Output, string Error)
{
    public JsonElement Json =>
        Output.Length > 0 ? JsonDocument.Parse(Output).RootElement : throw new IOException(Error);

    public IEnumerable<JsonElement> Jobs => Json.GetProperty("jobs").EnumerateArray();

    /// <summary>The warnings and errors.</summary>
    public List<string> Said =>
    [
        .. Error.Split('\n', StringSplitOptions.TrimEntries).Where(line => line.Split(':')[0] is "warning" or "error"),
    ];

    public static Tool Run(params string[] args) => Run(args, CancellationToken.None);

    public static Tool Run(string[] args, CancellationToken token)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var exit = App.Run(args, new Streams(output, () => error), () => token);
        return new Tool(exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Runs a command on sheets that are given as text, with a bar between rows.</summary>
    /// <param name="command">With its options, quoted as in a shell.</param>
    /// <param name="orders">The order sheet.</param>
    /// <param name="changeovers">Each may start with its file's name and a colon.</param>
    public static Tool OnSheets(string command, string orders, params string[] changeovers)
    {
        using var scratch = new Scratch();
        string[] Setups(string sheet, int index)
        {
            var parts = sheet.Split(".csv:");
            var name = parts.Length > 1 ? parts[0] : $"changeovers{new string('_', index)}";
            return ["--setups", scratch.Write($"{name}.csv", parts[^1].Replace('|', '\n'))];
        }

        return Run(
        [
            .. Words(command), scratch.Write("orders.csv", orders.Replace('|', '\n')), .. changeovers.SelectMany(
                Setups),
            "--start", "2027-01-04 06:00", "--format", "json",
        ]);
    }

    public static IEnumerable<string> Words(string line) =>
        System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(line);

    public string Fields(params string[] names) =>
        string.Join(' ', names.Select(name => Json.GetProperty(name).GetRawText()));

    /// <summary>One field of every job, with a dash where it has none.</summary>
    public string Each(string name) =>
        string.Join(' ', Jobs.Select(job => job.TryGetProperty(name, out var value) ? value.ToString() : "-"));

    public string Durations() =>
        string.Join(' ', Jobs.Select(job => job.GetProperty("end").GetInt64() - job.GetProperty("start").GetInt64()));

    /// <summary>This run, which must have drawn neither a warning nor an error.</summary>
    public Tool Quiet()
    {
        Assert.Empty(Said);
        return this;
    }
}
