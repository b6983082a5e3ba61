using System.CommandLine;
using SetupScheduling.Cli.Terminal;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;
using SetupScheduling.Planning;

namespace SetupScheduling.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly Streams _streams;
    private readonly InputOptions _input;
    private readonly Option<string> _algorithm, _engine, _timeLimit, _generations, _target, _gap, _memory, _seed, _threads, _format, _output, _report;

    public SolveCommand(Streams streams, CancellationToken cancellationToken)
        : base("solve", "Find a schedule. Exits with 0 for a valid one, 1 for none, and 2 for bad input.")
    {
        _streams = streams;
        _algorithm = this.Text("--algorithm", "auto|ga|ga-pcx|ga-hcx|cbs|cp-sat|exact", "How to search. Default: auto.");
        _engine = this.Text("--engine", "cp-sat|dds", "The constraint engine of ga-hcx and ga-pcx. Default: cp-sat.");
        _timeLimit = this.Text("--time-limit", "SECONDS", "Default: auto ends by itself within 10 s, the others within 60 s.");
        _generations = this.Text("--generations", "N", "Stop after this many generations of each population.");
        _target = this.Text("--target", "VALUE", "Stop at this weighted tardiness or better.");
        _gap = this.Text("--gap", "PERCENT", "Stop once the schedule is proven to be this close to the best possible.");
        _memory = this.Text("--memory-limit", "MB", "The most memory for bounds and proofs. Default: 2048.");
        _seed = this.Text("--seed", "N", "Default: 1.");
        _threads = this.Text("--threads", "N", "Default: one for the paper's algorithms, otherwise all processors up to 16.");
        _format = this.Text("--format", "text|json", "What standard output holds. Default: text.");
        _output = this.Text("--output", "FILE", "Also write the plan, as .csv, .xlsx, .json or .txt.");
        _report = this.Text("--report", "FILE.html", "Also write a report with a Gantt chart.");
        _input = new InputOptions(this);
        SetAction(parsed => Run(parsed, cancellationToken));
    }

    private static void WriteText(Stream stream, Plan plan, SolveResult result, Streams streams)
    {
        using var output = (streams with { Output = stream }).OpenText();
        if (result.Schedule.IsValid)
        {
            ScheduleText.WriteTable(output, result.Schedule, plan.Jobs, streams.OutputIsTerminal);
            ScheduleText.WriteCosts(output, result.Schedule);
        }

        ScheduleText.WriteOutcome(output, result);
    }

    private int Run(ParseResult parsed, CancellationToken cancellationToken)
    {
        var (options, isJson) = (SearchOptions(parsed), parsed.Word(_format) == "json");
        var output = parsed.GetValue(_output) is { } outputPath ? new OutputFile(outputPath, _input.Paths(parsed)) : null;
        var report = parsed.GetValue(_report) is { } reportPath ? new OutputFile(reportPath, [.. _input.Paths(parsed), parsed.GetValue(_output)]) : null;
        if (output?.Extension is not (null or ".csv" or ".xlsx" or ".json" or ".txt"))
        {
            throw output.Fault("--output needs a name that ends in .csv, .xlsx, .json or .txt");
        }

        var (instance, orders) = _input.Read(parsed, _streams);
        SolveResult result;
        using (var progress = _streams.ErrorIsTerminal ? new ProgressLine(_streams.Error) : null)
        {
            result = Scheduler.Solve(instance, options with { Progress = progress }, cancellationToken);
        }

        var plan = new Plan(result, orders);
        if (isJson)
        {
            plan.WriteJson(_streams.Output);
        }
        else
        {
            WriteText(_streams.Output, plan, result, _streams);
        }

        if (output?.Extension is ".csv" or ".xlsx" && !result.Schedule.IsValid)
        {
            _streams.Tell($"{parsed.GetValue(_output)} was not written, since there is no valid schedule.");
        }
        else
        {
            output?.Write(output.Extension switch
            {
                ".csv" => plan.WriteCsv,
                ".xlsx" => plan.WriteXlsx,
                ".json" => plan.WriteJson,
                _ => stream => WriteText(stream, plan, result, _streams with { OutputIsTerminal = false }),
            });
        }

        report?.Write(plan.WriteReport);
        return result.Schedule.IsValid ? App.Valid : App.NoValidSchedule;
    }

    private SolveOptions SearchOptions(ParseResult parsed)
    {
        var (algorithm, engineName) = (parsed.Word(_algorithm), parsed.Word(_engine));
        if (engineName is not null && algorithm is not ("ga-hcx" or "ga-pcx"))
        {
            _streams.Tell("--engine has no effect here: only ga-hcx and ga-pcx use it.");
        }

        var engine = engineName == "dds" ? new DiscrepancyEngine() : null;
        var options = new SolveOptions
        {
            Algorithm = algorithm switch
            {
                "ga" => GeneticPresets.Paper().Build(),
                "ga-pcx" => GeneticPresets.PaperPcx(engine).Build(),
                "ga-hcx" => GeneticPresets.PaperHcx(engine).Build(),
                "cbs" => Algorithms.Cbs,
                "cp-sat" => Algorithms.CpSat,
                "exact" => Algorithms.Exact,
                _ => Algorithms.Auto,
            },
            TimeLimit = parsed.Number(_timeLimit, 1_000_000_000) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Generations = parsed.Integer(_generations, 0),
            Target = parsed.Integer(_target),
            GapLimit = parsed.Number(_gap, 100) / 100,
            Threads = (int?)parsed.Integer(_threads, 1, 256),
        };
        return options with { Seed = parsed.Integer(_seed) ?? options.Seed, MemoryLimit = (parsed.Integer(_memory, 1, 1 << 30) << 20) ?? options.MemoryLimit };
    }
}
