using System.CommandLine;
using SetupScheduling.Cli.Options;
using SetupScheduling.Cli.Shops;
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
        _sequenceFile = this.Text("--sequence-file", "FILE", "The order: a result, a plan, or one id to a line.");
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

    /// <summary>Gives the faults of an order the name of where it came from.</summary>
    private static T Naming<T>(string? source, Func<T> evaluate)
    {
        try
        {
            return evaluate();
        }
        catch (InputException error) when (source is not null)
        {
            throw new InputException([.. error.Errors.Select(fault => fault with { File = fault.File ?? source })]);
        }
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
        var source = path ?? (list is null ? null : _sequence.Name);
        var lines = file is null ? null : GivenSchedule.ReadLines(file);
        var saved = file is null || lines is { HasSequence: false } ? null : _input.ReadPlan(parsed, file);
        var input = _input.Read(parsed, streams, saved?.Handover is null ? null : saved);
        var isList = file is not null && saved is null && lines is null;
        var ids = list is not null ? Split(list, ',') : isList ? Split(file!.Text, '\n') : null;
        if (input.Shop is { } shop)
        {
            var output = _output.ForShop(parsed, streams);
            return output.Write(Naming(source, () => GivenSchedule.Evaluate(shop, lines, saved, ids)));
        }

        // Only a shop's schedule can do without a "sequence", so reading this one as a plan says what it lacks.
        saved ??= lines is null ? null : SavedPlan.Read(file!);
        return write(Naming(source, () => Evaluate(input, saved, ids)));
    }
}
