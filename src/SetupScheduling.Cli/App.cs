using System.CommandLine;
using SetupScheduling.Cli.Commands;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Constraints;

namespace SetupScheduling.Cli;

/// <summary>The command line's contract: its commands, and what each exit code means.</summary>
internal static class App
{
    public const int Valid = 0;
    public const int NoValidSchedule = 1;
    public const int BadInput = 2;

    private const int MaxErrorsShown = 200;

    public static int Run(string[] args, Streams streams, CancellationToken cancellationToken)
    {
        var root = new Command("setupsched", "Orders the jobs of one machine so that weighted tardiness is least, where changeovers depend on the order.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
            new SolveCommand(streams, cancellationToken),
            new EvaluateCommand(streams),
            new GenerateCommand(streams),
        };

        // Response files would swallow an order or a file whose name starts with @.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Refuse(streams, [.. parsed.Errors.Select(error => error.Message)], "See setupsched --help.");
        }

        try
        {
            using var output = streams.OpenText();
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = streams.Error, EnableDefaultExceptionHandler = false });
        }
        catch (InputException error)
        {
            return Refuse(streams, [.. error.Errors.Select(fault => fault.ToString())], null);
        }
        catch (EngineUnavailableException error)
        {
            return Refuse(streams, [error.Message], null);
        }
    }

    private static int Refuse(Streams streams, List<string> errors, string? hint)
    {
        foreach (var error in errors.Take(MaxErrorsShown))
        {
            streams.Tell($"error: {error}");
        }

        if ((errors.Count > MaxErrorsShown ? $"... and {errors.Count - MaxErrorsShown} more errors." : hint) is { } last)
        {
            streams.Tell(last);
        }

        return BadInput;
    }
}
