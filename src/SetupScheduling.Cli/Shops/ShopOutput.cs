using SetupScheduling.Cli.Options;
using SetupScheduling.Cli.Terminal;

namespace SetupScheduling.Cli.Shops;

/// <summary>Where a shop's schedule goes.</summary>
internal sealed class ShopOutput(Streams streams, bool isJson, OutputFile? file)
{
    /// <summary>Returns the exit code.</summary>
    public int Write(ShopOutcome outcome)
    {
        outcome.Warnings.ToList().ForEach(warning => streams.Tell($"warning: {warning}"));
        Print(outcome, isJson, streams);
        if (file?.Extension is not ".csv")
        {
            file?.Write(stream =>
                Print(outcome, file.Extension == ".json", streams with { Output = stream, OutputIsTerminal = false }));
        }
        else if (outcome.Schedule.IsValid)
        {
            file.Write(stream => ShopCsv.Write(outcome.Schedule, stream));
        }
        else
        {
            streams.Tell("The CSV was not written, since there is no valid schedule.");
        }

        return outcome.Schedule.IsValid ? ExitCode.Valid : ExitCode.NoValidSchedule;
    }

    private static void Print(ShopOutcome outcome, bool isJson, Streams streams)
    {
        if (isJson)
        {
            ShopJson.Write(outcome, streams.Output);
            return;
        }

        using var text = streams.OpenText();
        new ShopText(outcome, text, streams.OutputIsTerminal).Write();
    }
}
