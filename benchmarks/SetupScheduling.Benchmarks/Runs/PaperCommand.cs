using System.CommandLine;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Benchmarks.Runs;

internal sealed class PaperCommand : DataCommand
{
    private readonly Option<string> _columns;
    private readonly Option<int> _seeds, _parallel;
    private readonly Option<double> _cbsSeconds;

    public PaperCommand()
        : base("paper", "Table 1 of the paper: mean percent deviation, with the published value in brackets. All but the plain GA stop at the optimum.")
    {
        _columns = Declare(
            "--columns",
            "ga,cbs,pcx-dds:100000,hcx-dds,hcx-cp-sat",
            "Any of ga, cbs, and pcx, hcx, adaptive or free (HCX with adapting or no precedences) "
            + "with -dds or -cp-sat and an optional :WORK for each call.");
        _seeds = Declare("--seeds", 5, "Runs of each GA. CBS is deterministic and runs once.");
        _cbsSeconds = Declare("--cbs-seconds", 20.0, "The time limit of CBS.");
        _parallel =
            Declare("--parallel", 1, "Runs at a time. The GAs' budgets are in work, so only their times depend on it.");
    }

    protected override void Run(ParseResult parsed)
    {
        var instances = Load(parsed);
        var columns =
            parsed.GetRequiredValue(_columns).Split(',').Select(name => Measure(parsed, name, instances)).ToList();
        Header(["Instance", "Optimum", .. columns.Select(column => column.Name)]);
        foreach (var known in instances)
        {
            Row([$"{known.Number}", $"{known.Optimum}", .. columns.Select(column => $"{column.Runs[known].Average(run => known.Deviation(run.Schedule.WeightedTardiness)):F1}{Published(column, [known], "F1")}")]);
        }

        void Summary(string label, Func<Column, string> value) => Row([label, "", .. columns.Select(value)]);
        Summary("Mean", column => $"{instances.Average(known => column.Runs[known].Average(run => known.Deviation(run.Schedule.WeightedTardiness))):F2}{Published(column, instances, "F2")}");
        Summary("Always optimal", column => $"{instances.Count(known => column.Runs[known].All(run => run.Schedule.WeightedTardiness == known.Optimum))}");
        Summary("Mean seconds", column => $"{column.All.Average(run => run.Elapsed.TotalSeconds):F3}");
        Summary("Longest run", column => $"{column.All.Max(run => run.Elapsed.TotalSeconds):F2}");
        Summary(
            "Convergence generation",
            column => column.Name == "cbs" ? "" : $"{column.All.Average(run => run.BestGeneration):F0}");
    }

    private static string Published(Column column, List<KnownInstance> instances, string format) =>
        Array.IndexOf(["ga", "cbs", "pcx", "hcx"], column.Name.Split('-')[0]) is var index and >= 0 && instances.All(known => known.Published.Length > index)
            ? $" ({instances.Average(known => known.Published[index]).ToString(format, null)})"
            : "";

    private Column Measure(ParseResult parsed, string name, List<KnownInstance> instances)
    {
        IConstraintRepair engine = name.Contains("dds", StringComparison.Ordinal)
            ? new DiscrepancyEngine()
            : new CpSatEngine();
        var budget = name.Split(':') is [_, var work] ? new RepairBudget { Work = long.Parse(work, null) } : null;
        static SolveOptions Hybrid(ICrossover crossover) => new() { Algorithm = GeneticPresets.Paper().AddExtraCrossover(crossover, GeneticPresets.HybridProbability).Build() };
        var options = name.Split('-')[0] switch
        {
            "ga" => new SolveOptions { Algorithm = GeneticPresets.Paper().Build() },
            "cbs" =>
                new SolveOptions
                {
                    Algorithm = Algorithms.Cbs,
                    TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(_cbsSeconds)),
                },
            "pcx" => Hybrid(new PcxCrossover(engine) { Budget = budget }),
            "hcx" => Hybrid(new HcxCrossover(engine) { Budget = budget }),
            "adaptive" => Hybrid(new HcxCrossover(engine) { Budget = budget, AdaptsPrecedences = true }),
            "free" => Hybrid(new HcxCrossover(engine) { Budget = budget, JobShare = 0 }),
            _ => throw new ArgumentException($"Unknown column '{name}'."),
        };
        var runs = instances.SelectMany(known => Enumerable.Range(1, name == "cbs" ? 1 : parsed.GetValue(_seeds)).Select(seed => (Known: known, Seed: seed)));
        return new Column(name, System.Collections.Concurrent.Partitioner.Create(runs, System.Collections.Concurrent.EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().WithDegreeOfParallelism(parsed.GetValue(_parallel))
            .Select(run => (run.Known, Result: Scheduler.Solve(run.Known.Instance, options with { Seed = run.Seed, Target = name == "ga" ? null : run.Known.Optimum })))
            .ToLookup(run => run.Known, run => run.Result));
    }

    private sealed record Column(string Name, ILookup<KnownInstance, SolveResult> Runs)
    {
        public IEnumerable<SolveResult> All => Runs.SelectMany(runs => runs);
    }
}
