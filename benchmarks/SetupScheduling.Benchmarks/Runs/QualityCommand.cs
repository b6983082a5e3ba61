using System.CommandLine;
using SetupScheduling.Genetic;

namespace SetupScheduling.Benchmarks.Runs;

internal sealed class QualityCommand : DataCommand
{
    private static readonly double[] Marks = [0.1, 1, 10];

    private readonly Option<string> _solvers, _peer, _plot;
    private readonly Option<int> _threads;

    public QualityCommand()
        : base("quality", "Optima found, mean gap and time to the optimum. Each run stops at the optimum.")
    {
        _solvers =
            Declare("--solvers", "auto:1:3", "A list of NAME:SECONDS:SEEDS, where NAME is auto, ga, cp-sat or peer.");
        _threads = Declare("--threads", 1, "Threads for each run of our solvers.");
        _peer = Declare("--peer", "", "The path of localsearchsolver's scheduling_with_sdst_twt binary.");
        _plot = Declare("--plot", "", "Writes optima against time to this SVG file.");
    }

    protected override void Run(ParseResult parsed)
    {
        var instances = Load(parsed);
        var curves = new List<Curve>();
        WarmUp();
        var optima = Marks.Select(mark => $"Optima at {mark} s");
        Header(["Solver", "Limit", "Seeds", .. optima, "Mean gap at limit", "Median time to optimum", "Whole set"]);
        foreach (var spec in parsed.GetRequiredValue(_solvers).Split(',').Select(text => text.Split(':')))
        {
            var name = spec[0];
            var limit = double.Parse(spec[1], null);
            var seeds = int.Parse(spec[2], null);
            var traces =
                from known in instances
                from seed in Enumerable.Range(1, seeds)
                select Measure(parsed, name, known, limit, seed);
            curves.Add(new Curve(name, limit, seeds, [.. traces]));
            Summarise(curves[^1]);
        }

        foreach (var curve in curves.Where(curve => curve.Name == "auto"))
        {
            foreach (var mark in Marks.Skip(1).Where(mark => mark <= curve.Limit))
            {
                var misses =
                    curve.Traces.Where(trace => trace.SecondsToOptimum > mark).CountBy(trace => trace.Known.Number);
                var list = string.Join(", ", misses.Select(miss => $"{miss.Key}×{miss.Value}"));
                Console.WriteLine($"\nMissed by auto at {mark} s (instance × runs): {list}");
            }
        }

        if (parsed.GetValue(_plot) is { Length: > 0 } path)
        {
            File.WriteAllText(path, OptimaPlot.Draw(curves, instances.Count));
        }
    }

    private static void Summarise(Curve curve)
    {
        var (name, limit, seeds, traces) = curve;
        var times = traces.Select(trace => trace.SecondsToOptimum).Order().ToList();
        string OptimaAt(double mark) => mark > limit ? "" : $"{times.Count(time => time <= mark) / (double)seeds:0.#}";
        var gaps = traces
            .Where(trace => trace.Known.Optimum > 0)
            .Select(trace => trace.Known.Deviation(trace.ObjectiveAt(limit)));
        var meanGap = $"{gaps.DefaultIfEmpty().Average():0.###} %";
        var median = times[times.Count / 2];
        var medianTime = double.IsFinite(median) ? $"{median:0.####} s" : "";
        var wholeSet = $"{traces.Sum(trace => trace.Seconds) / seeds:0.##} s";
        Row([name, $"{limit} s", $"{seeds}", .. Marks.Select(OptimaAt), meanGap, medianTime, wholeSet]);
    }

    private Trace Measure(ParseResult parsed, string name, KnownInstance known, double limit, int seed) =>
        name == "peer"
        ? Trace.OfPeer(parsed.GetRequiredValue(_peer), known, limit, seed)
        : Trace.Of(known, new SolveOptions
        {
            Algorithm = name switch
            {
                "auto" => Algorithms.Auto,
                "ga" => GeneticPresets.Paper().Build(),
                "cp-sat" => Algorithms.CpSat,
                _ => throw new ArgumentException($"Unknown solver '{name}'."),
            },
            TimeLimit = TimeSpan.FromSeconds(limit),
            Threads = parsed.GetValue(_threads),
            Seed = seed,
        });
}
