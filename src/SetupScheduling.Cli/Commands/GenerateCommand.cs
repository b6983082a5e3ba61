using System.CommandLine;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Formats;

namespace SetupScheduling.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private readonly Streams _streams;
    private readonly Option<string> _scheme, _jobs, _seed, _tardiness, _range, _deviation, _severity, _families, _output;

    public GenerateCommand(Streams streams)
        : base("generate", "Write a random instance as JSON.")
    {
        _streams = streams;
        _scheme = this.Text("--scheme", "cicirello|ragatz|families", "Weighted, unweighted, or weighted in families. Default: cicirello.");
        _jobs = this.Text("--jobs", "N", "Default: 60.");
        _seed = this.Text("--seed", "N", "Default: 1.");
        _tardiness = this.Text("--tardiness-factor", "0..1", "Higher is tighter. Default: 0.6.");
        _range = this.Text("--due-range", "0..1", "The spread of due dates. Default: 0.25, 0.2 or 0.6, by scheme.");
        _deviation = this.Text("--duration-deviation", "X", "For ragatz. Default: 25.");
        _severity = this.Text("--setup-severity", "X", "Mean setup over mean duration, for cicirello (default 0.25) and families (default 1).");
        _families = this.Text("--families", "N", "For families. Default: 10.");
        _output = this.Text("--output", "FILE", "Default: standard output.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var scheme = parsed.Word(_scheme) ?? "cicirello";
        Option<string>[] foreign = scheme switch { "ragatz" => [_severity, _families], "cicirello" => [_deviation, _families], _ => [_deviation] };
        if (Array.Find(foreign, option => parsed.GetValue(option) is not null) is { } misplaced)
        {
            throw new InputException($"{misplaced.Name} does not apply to --scheme {scheme}");
        }

        var output = parsed.GetValue(_output) is { } path ? new OutputFile(path, []) : null;
        var (jobs, seed) = ((int)(parsed.Integer(_jobs, 0, Instance.MaxJobs) ?? 60), parsed.Integer(_seed) ?? 1);
        var (tardiness, range, severity) = (parsed.Number(_tardiness, 1) ?? 0.6, parsed.Number(_range, 1), parsed.Number(_severity, 100));
        var instance = scheme switch
        {
            "ragatz" => InstanceGenerator.Ragatz(jobs, seed, tardiness, range ?? 0.2, parsed.Number(_deviation, 100) ?? 25),
            "cicirello" => InstanceGenerator.Cicirello(jobs, seed, tardiness, range ?? 0.25, severity ?? 0.25),
            _ => InstanceGenerator.Families(jobs, (int)(parsed.Integer(_families, 1, Instance.MaxSetupTableSize) ?? 10), seed, tardiness, range ?? 0.6, severity ?? 1),
        };
        if (output is null)
        {
            InstanceFile.WriteJson(instance, _streams.Output);
        }

        output?.Write(stream => InstanceFile.WriteJson(instance, stream));
        return App.Valid;
    }
}
