using System.CommandLine;
using System.Diagnostics;
using SetupScheduling.Construction;
using SetupScheduling.LocalSearch;
using SetupScheduling.Search;
using SetupScheduling.Vectors;

namespace SetupScheduling.Benchmarks.Runs;

/// <summary>One size to a process, so that the peak memory is that size's own.</summary>
internal sealed class ScaleCommand : Measurement
{
    private readonly Option<int> _jobs, _families, _threads;
    private readonly Option<string> _seconds;

    public ScaleCommand()
        : base("scale", "A generated instance with tight due dates: quality against ATCS, time per pass, peak memory, and how well limits hold.")
    {
        _jobs = Declare("--jobs", 2000, "The number of jobs.");
        _families = Declare("--families", 40, "The number of families; 0 for job-by-job setups.");
        _seconds = Declare("--seconds", "10", "A list of time limits.");
        _threads = Declare("--threads", 1, "Threads for each run.");
    }

    protected override void Run(ParseResult parsed)
    {
        var (jobs, families) = (parsed.GetValue(_jobs), parsed.GetValue(_families));
        var instance = families > 0 ? InstanceGenerator.Families(jobs, families, 1) : InstanceGenerator.Cicirello(jobs, 1);
        var options = new SolveOptions { Threads = parsed.GetValue(_threads) };
        var results = parsed.GetRequiredValue(_seconds).Split(',').Select(text => TimeSpan.FromSeconds(double.Parse(text, null)))
            .Select(limit => (Limit: limit, Result: Scheduler.Solve(instance, options with { TimeLimit = limit }))).ToList();
        var memory = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;
        var atcs = BestAtcs(instance);
        Header("Jobs", "Families", "Limit", "Overrun", "Objective", "Under best ATCS");
        foreach (var (limit, result) in results)
        {
            var objective = result.Schedule.WeightedTardiness;
            Row($"{jobs}", $"{families}", $"{limit.TotalSeconds} s", $"{(result.Elapsed - limit).TotalMilliseconds:F1} ms", $"{objective:N0}", $"{100 - (100.0 * objective / atcs):F1} %");
        }

        Console.WriteLine($"\nPass: {PassMilliseconds(instance, [.. results[^1].Result.Schedule.Sequence]):F4} ms. Peak memory: {memory} MB. Slowest cancellation: {CancellationMilliseconds(instance, options):F1} ms.");
    }

    /// <summary>The best on a grid of both parameters.</summary>
    private static long BestAtcs(Instance instance)
    {
        var (rule, order) = (new Atcs(instance.Data), new int[instance.Jobs.Count]);
        return Enumerable.Range(0, 14 * 12).Min(cell =>
        {
            rule.Build(order, Math.ScaleB(1, cell / 12), 2 * Math.Pow(0.6, cell % 12), StopSignal.Never);
            return Evaluator.Evaluate(instance, order).Tardiness;
        });
    }

    /// <summary>One filtered scan of every position, without applying moves.</summary>
    private static double PassMilliseconds(Instance instance, int[] order)
    {
        var landscape = Landscape.Tardiness(instance.Data);
        var (scan, neighbourhood) = (MoveScan.Create(instance.Data, landscape, Lanes.WidestBits), Neighbourhood.Quick(instance));
        var (clock, passes) = (Stopwatch.StartNew(), 0);
        for (; clock.ElapsedMilliseconds < 500; passes++)
        {
            scan.Load(order, landscape);
            for (var first = 0; first < order.Length - 1; first++)
            {
                scan.FindBest(first, neighbourhood);
            }
        }

        return clock.Elapsed.TotalMilliseconds / passes;
    }

    private static double CancellationMilliseconds(Instance instance, SolveOptions options) => ((int[])[1, 30, 300, 1000]).Max(delay =>
    {
        using var cancellation = new CancellationTokenSource();
        var solve = Scheduler.SolveAsync(instance, options with { TimeLimit = TimeSpan.FromMinutes(1) }, cancellation.Token);
        Thread.Sleep(delay);
        var clock = Stopwatch.StartNew();
        cancellation.Cancel();
        solve.Wait();
        return clock.Elapsed.TotalMilliseconds;
    });
}
