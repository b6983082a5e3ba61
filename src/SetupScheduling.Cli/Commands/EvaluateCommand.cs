using System.CommandLine;
using System.Text.Json;
using SetupScheduling.Cli.Options;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Formats;
using SetupScheduling.Planning;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Commands;

internal sealed class EvaluateCommand : Command
{
    private const string Purpose =
        "Time a given order and list the rules that it breaks. Exits with 0 if it is valid, 1 if not, 2 for bad input.";

    private readonly Option<string> _sequence;
    private readonly Option<string> _sequenceFile;
    private readonly OutputOptions _output;
    private readonly InputOptions _input;

    public EvaluateCommand(Streams streams)
        : base("evaluate", Purpose)
    {
        _sequence = this.Text("--sequence", "ID,ID,...", "The order to check. Default: the file's own.");
        _sequenceFile = this.Text("--sequence-file", "FILE", "The order to check: a plan, or one id to a line.");
        _output = new OutputOptions(this);
        _input = new InputOptions(this);
        SetAction(parsed => Run(parsed, streams));
    }

    private static string[] Split(string text, char separator) =>
        text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] IdsIn(InputFile file)
    {
        if (!file.Text.AsSpan().TrimStart().StartsWith('{'))
        {
            return Split(file.Text, '\n');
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

    private static Plan Evaluate(Input input, IEnumerable<string>? ids)
    {
        if (input is not { Instance: { } instance })
        {
            return Planner.Evaluate(input.Orders!, ids);
        }

        var sequence = GivenOrder.Sequences([instance], ids ?? instance.Jobs.Select(job => job.Id))[0];
        return new Plan(Evaluator.BuildSchedule(instance, sequence));
    }

    private int Run(ParseResult parsed, Streams streams)
    {
        var (list, path) = (parsed.GetValue(_sequence), parsed.GetValue(_sequenceFile));
        var write = _output.Prepare(parsed, streams, _input.Paths(parsed));
        var input = _input.Read(parsed, streams);
        var ids = (list, path) switch
        {
            (null, null) => null,
            (_, null) => Split(list, ','),
            (null, _) => IdsIn(InputFile.Open(path)),
            _ => throw new InputException("give either --sequence or --sequence-file"),
        };
        Plan plan;
        try
        {
            plan = Evaluate(input, ids);
        }
        catch (InputException error) when (ids is not null)
        {
            throw new InputException([.. error.Errors.Select(fault => fault with { File = path ?? _sequence.Name })]);
        }

        return write(plan);
    }
}
