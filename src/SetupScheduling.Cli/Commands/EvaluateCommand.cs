using System.CommandLine;
using System.Text.Json;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Cli.Commands;

internal sealed class EvaluateCommand : Command
{
    private readonly Streams _streams;
    private readonly InputOptions _input;
    private readonly Option<string> _sequence, _sequenceFile, _format;

    public EvaluateCommand(Streams streams)
        : base("evaluate", "Cost a given order and list each rule that it breaks. Exits with 0 if it is valid, 1 if not, and 2 for bad input.")
    {
        _streams = streams;
        _sequence = this.Text("--sequence", "ID,ID,...", "The order to check. Default: the file's own.");
        _sequenceFile = this.Text("--sequence-file", "FILE", "The order to check: one id to a line, or the JSON that solve wrote.");
        _format = this.Text("--format", "text|json", "What standard output holds. Default: text.");
        _input = new InputOptions(this);
        SetAction(Run);
    }

    private static List<string> IdsIn(InputFile file)
    {
        if (!file.Text.AsSpan().TrimStart().StartsWith('{'))
        {
            return [.. file.Text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
        }

        try
        {
            using var json = JsonDocument.Parse(file.Text);
            return [.. json.RootElement.GetProperty("sequence").EnumerateArray().Select(id => id.GetString() ?? "")];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException([new InputError(file.Name, null, "expected JSON with a 'sequence' of job ids")]);
        }
    }

    private static List<int> Indices(Instance instance, List<string> ids, string source)
    {
        var sequence = ids.ConvertAll(instance.IndexOf);
        List<string> faults =
        [
            .. ids.Where(id => instance.IndexOf(id) < 0).Select(id => $"there is no job '{id}'"),
            .. ids.CountBy(id => id).Where(id => id.Value > 1).Select(id => $"job '{id.Key}' is listed {id.Value} times"),
            .. Enumerable.Range(0, instance.Jobs.Count).Except(sequence).Select(job => $"job '{instance.Jobs[job].Id}' is missing"),
        ];
        return faults.Count == 0 ? sequence : throw new InputException(faults.ConvertAll(fault => new InputError(source, null, fault)));
    }

    private int Run(ParseResult parsed)
    {
        var isJson = parsed.Word(_format) == "json";
        var (instance, orders) = _input.Read(parsed, _streams);
        var schedule = Evaluator.BuildSchedule(instance, (parsed.GetValue(_sequence), parsed.GetValue(_sequenceFile)) switch
        {
            (null, null) => [.. Enumerable.Range(0, instance.Jobs.Count)],
            ({ } list, null) => Indices(instance, [.. list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)], _sequence.Name),
            (null, { } path) => Indices(instance, IdsIn(InputFile.Open(path)), path),
            _ => throw new InputException("give either --sequence or --sequence-file"),
        });
        var plan = new Plan(schedule, orders);
        if (isJson)
        {
            plan.WriteJson(_streams.Output);
        }
        else
        {
            using var output = _streams.OpenText();
            ScheduleText.WriteTable(output, schedule, plan.Jobs, _streams.OutputIsTerminal);
            ScheduleText.WriteCosts(output, schedule);
            output.WriteLine(schedule.IsValid ? "Every rule is obeyed." : "Broken rules:");
            foreach (var violation in schedule.Violations)
            {
                output.WriteLine($"  {Streams.Printable(violation.Message)}");
            }
        }

        return schedule.IsValid ? App.Valid : App.NoValidSchedule;
    }
}
