using System.CommandLine;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Formats;
using SetupScheduling.Planning;

namespace SetupScheduling.Cli.Commands;

/// <summary>The file argument and the options that say how to read it, which solve and evaluate share.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string> _file = new("FILE") { Description = "An order sheet (CSV, TSV, xlsx), instance JSON, or a Ragatz or Cicirello benchmark file." };
    private readonly Option<string[]> _closed = new("--closed") { HelpName = "DATE[..DATE]", Description = "A holiday or downtime, with or without times. May be repeated." };
    private readonly Option<string[]> _columns = new("--column") { HelpName = "FIELD=HEADER", Description = "The header of id, family, duration, due, weight, release, deadline, predecessors or frozen. May be repeated." };
    private readonly Option<string> _objective, _setups, _start, _shifts, _currentFamily, _unit, _dateOrder, _decimal;

    public InputOptions(Command command)
    {
        command.Arguments.Add(_file);
        _objective = command.Text("--objective", "tardiness|tardiness-then-setup", "What to minimise. Default: tardiness-then-setup for sheets, otherwise the file's, otherwise tardiness.");
        _setups = command.Text("--setups", "FILE", "The changeover sheet.");
        _start = command.Text("--start", "DATETIME", "When the plan begins. Needed when the sheet has dates.");
        _shifts = command.Text("--shifts", "PATTERN", "Working hours, such as \"Mon-Fri 06:00-22:00\". Default: round the clock.");
        command.Options.Add(_closed);
        _currentFamily = command.Text("--current-family", "NAME", "What the machine is set up for at the start.");
        command.Options.Add(_columns);
        _unit = command.Text("--unit", "minutes|hours", "The unit of numbers whose header names none.");
        _dateOrder = command.Text("--date-order", "dmy|mdy", "Settles dates such as 03/04/2027.");
        _decimal = command.Text("--decimal", "point|comma", "Settles numbers such as 1,500.");
    }

    public string?[] Paths(ParseResult parsed) => [parsed.GetValue(_file), parsed.GetValue(_setups)];

    public (Instance Instance, OrderBook? Orders) Read(ParseResult parsed, Streams streams)
    {
        var objective = parsed.Word(_objective);
        var file = InputFile.Open(parsed.GetRequiredValue(_file));
        var sheetOption = Array.Find<Option>([_setups, _start, _shifts, _closed, _currentFamily, _columns, _unit, _dateOrder, _decimal], option => parsed.GetResult(option) is { Implicit: false });
        var reader = new OrderSheetReader(sheetOption is null ? null : SheetOptions(parsed));
        var orders = reader.CanRead(file) ? reader.ReadOrders(file) : null;
        if (orders is null && sheetOption is not null)
        {
            throw new InputException([new InputError(file.Name, null,
                $"{sheetOption.Name} is for order sheets, but no header with an id and a duration column was found here; --column id=HEADER and --column duration=HEADER name them")]);
        }

        foreach (var note in orders?.Notes ?? [])
        {
            streams.Tell(note);
        }

        var instance = orders?.Instance ?? InstanceFile.Read(file);
        return (objective is null ? instance : instance.WithObjective(objective == "tardiness" ? Objective.Tardiness : Objective.TardinessThenSetup), orders);
    }

    private SheetOptions SheetOptions(ParseResult parsed)
    {
        DateOrder? dateOrder = parsed.Word(_dateOrder) switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null };
        var (shifts, closures) = (parsed.GetValue(_shifts), parsed.GetValue(_closed) ?? []);
        return new SheetOptions
        {
            Changeovers = parsed.GetValue(_setups) is { } path ? InputFile.Open(path) : null,
            Calendar = parsed.GetValue(_start) is { } start ? WorkingCalendar.Parse(start, shifts, closures, dateOrder)
                : shifts is null && closures.Length == 0 ? null
                : throw new InputException("--shifts and --closed need --start"),
            CurrentFamily = parsed.GetValue(_currentFamily),
            Columns = Columns(parsed.GetValue(_columns) ?? []),
            Unit = parsed.Word(_unit) switch { "minutes" => DurationUnit.Minutes, "hours" => DurationUnit.Hours, _ => null },
            DateOrder = dateOrder,
            DecimalMark = parsed.Word(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
        };
    }

    private static Dictionary<OrderField, string> Columns(string[] mappings)
    {
        var columns = new Dictionary<OrderField, string>();
        foreach (var mapping in mappings)
        {
            if (mapping.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var header] || !name.All(char.IsLetter)
                || !Enum.TryParse<OrderField>(name, ignoreCase: true, out var field) || !columns.TryAdd(field, header))
            {
                throw new InputException($"--column '{mapping}' must be FIELD=HEADER, once for each of {string.Join(", ", Enum.GetNames<OrderField>()).ToLowerInvariant()}");
            }
        }

        return columns;
    }
}
