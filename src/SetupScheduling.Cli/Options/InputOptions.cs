using System.CommandLine;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Cli.Options;

/// <summary>An order book, or else a bare instance.</summary>
internal sealed record Input(OrderBook? Orders, Instance? Instance);

/// <summary>The file argument and the options that say how to read it, which the commands share.</summary>
internal sealed class InputOptions
{
    private const string NoSheet =
        "is for order sheets, but no header with an id and a duration column was found here; "
        + "--column id=HEADER and --column duration=HEADER name them";

    private readonly Argument<string> _file = new("FILE")
    {
        Description = "An order sheet (CSV, TSV, xlsx), instance JSON, or a Ragatz or Cicirello benchmark file.",
    };

    private readonly Option<string> _objective;
    private readonly Option<bool> _strict;
    private readonly Option[] _sheetOptions;

    public InputOptions(Command command)
    {
        command.Arguments.Add(_file);
        _objective = command.Text(
            "--objective",
            "tardiness|tardiness-then-setup",
            "What to minimise. Default: tardiness-then-setup for sheets, otherwise the file's, otherwise tardiness.");
        _strict = command.Switch("--strict", "Make every warning an error.");
        var others = command.Options.Count;
        Calendar = new CalendarOptions(command);
        Reading = new ReadingOptions(command);
        _sheetOptions = [.. command.Options.Skip(others)];
    }

    public CalendarOptions Calendar { get; }

    public ReadingOptions Reading { get; }

    public string[] Paths(ParseResult parsed) => [parsed.GetRequiredValue(_file), .. Reading.Paths(parsed)];

    public SheetOptions SheetOptions(ParseResult parsed, string? defaultStart = null) => Reading.Read(parsed) with
    {
        Calendar = Calendar.Read(parsed, Reading.DateOrder(parsed), defaultStart),
        Strict = parsed.GetValue(_strict),
    };

    /// <summary>Prints the notes and warnings of the reading.</summary>
    public Input Read(ParseResult parsed, Streams streams, SheetOptions? given = null)
    {
        var objective = parsed.Meaning(_objective, Objective.Tardiness, Objective.TardinessThenSetup);
        var file = InputFile.Open(parsed.GetRequiredValue(_file));
        var sheetOption = Array.Find(_sheetOptions, parsed.Has);
        var options = given
            ?? (sheetOption is null ? new SheetOptions { Strict = parsed.GetValue(_strict) } : SheetOptions(parsed));
        var reader = new OrderSheetReader(options);
        if (!reader.CanRead(file))
        {
            var instance = sheetOption is null
                ? InstanceFile.Read(file)
                : throw new InputException([new InputError(file.Name, null, $"{sheetOption.Name} {NoSheet}")]);
            return new Input(null, objective is null ? instance : instance.WithObjective(objective.Value));
        }

        var orders = reader.ReadOrders(file);
        foreach (var line in orders.Notes.Concat(orders.Warnings.Select(warning => $"warning: {warning}")))
        {
            streams.Tell(line);
        }

        return new Input(objective is null ? orders : orders.WithObjective(objective.Value), null);
    }
}
