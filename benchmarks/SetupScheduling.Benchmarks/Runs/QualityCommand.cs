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
        Header(["Solver", "Limit", "Seeds", .. Marks.Select(mark => $"Optima at {mark} s"), "Mean gap at limit", "Median time to optimum", "Whole set"]);
        foreach (var spec in parsed.GetRequiredValue(_solvers).Split(',').Select(text => text.Split(':')))
        {
            var name = spec[0];
            var limit = double.Parse(spec[1], null);
            var seeds = int.Parse(spec[2], null);
            var traces = instances.SelectMany(known => Enumerable.Range(1, seeds).Select(seed => Measure(parsed, name, known, limit, seed))).ToList();
            var times = traces.Select(trace => trace.SecondsToOptimum).Order().ToList();
            var gap = traces.Where(trace => trace.Known.Optimum > 0).Select(trace => trace.Known.Deviation(trace.ObjectiveAt(limit))).DefaultIfEmpty().Average();
            Row(
            [
                name, $"{limit} s", $"{seeds}", .. Marks.Select(mark => mark > limit ? "" : $"{times.Count(time => time <= mark) / (double)seeds:0.#}"),
                $"{gap:0.###} %", double.IsFinite(times[times.Count / 2]) ? $"{times[times.Count / 2]:0.####} s" : "", $"{traces.Sum(trace => trace.Seconds) / seeds:0.##} s",
            ]);
            curves.Add(new Curve(name, limit, seeds, traces));
        }

        foreach (var curve in curves.Where(curve => curve.Name == "auto"))
        {
            foreach (var mark in Marks.Skip(1).Where(mark => mark <= curve.Limit))
            {
                var misses =
                    curve.Traces.Where(trace => trace.SecondsToOptimum > mark).CountBy(trace => trace.Known.Number);
                Console.WriteLine($"\nMissed by auto at {mark} s (instance × runs): {string.Join(", ", misses.Select(miss => $"{miss.Key}×{miss.Value}"))}");
            }
        }

        if (parsed.GetValue(_plot) is { Length: > 0 } path)
        {
            File.WriteAllText(path, OptimaPlot.Draw(curves, instances.Count));
        }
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
