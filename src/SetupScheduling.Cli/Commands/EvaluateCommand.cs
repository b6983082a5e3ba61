using System.CommandLine;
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

    private static Plan Evaluate(Input input, SavedPlan? plan, IEnumerable<string>? ids)
    {
        if (input is not { Instance: { } instance })
        {
            return plan is null ? Planner.Evaluate(input.Orders!, ids) : Planner.Retime(input.Orders!, plan);
        }

        var sequence = GivenOrder.Sequences([instance], plan?.Sequence ?? ids ?? instance.Jobs.Select(job => job.Id));
        return new Plan(Evaluator.BuildSchedule(instance, sequence[0]));
    }

    private int Run(ParseResult parsed, Streams streams)
    {
        var list = parsed.GetValue(_sequence);
        var path = parsed.GetValue(_sequenceFile);
        if (list is not null && path is not null)
        {
            throw new InputException("give either --sequence or --sequence-file");
        }

        // A plan may be given its new times in place, so the sequence file is not protected.
        var write = _output.Prepare(parsed, streams, _input.Paths(parsed));
        var file = path is null ? null : InputFile.Open(path);
        var saved = file is null ? null : _input.ReadPlan(parsed, file);
        var input = _input.Read(parsed, streams, saved?.Handover is null ? null : saved);
        var ids =
            list is not null ? Split(list, ',') : file is not null && saved is null ? Split(file.Text, '\n') : null;
        Plan plan;
        try
        {
            plan = Evaluate(input, saved, ids);
        }
        catch (InputException error) when ((list ?? path) is not null)
        {
            var source = path ?? _sequence.Name;
            throw new InputException([.. error.Errors.Select(fault => fault with { File = fault.File ?? source })]);
        }

        return write(plan);
    }
}
