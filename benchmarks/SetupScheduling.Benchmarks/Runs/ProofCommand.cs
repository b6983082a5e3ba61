using System.CommandLine;

namespace SetupScheduling.Benchmarks.Runs;

internal sealed class ProofCommand : DataCommand
{
    private readonly Option<double> _seconds;
    private readonly Option<int> _threads;

    public ProofCommand()
        : base(
            "proofs",
            "Bounds and proofs of the exact algorithm, which is not told the optimum. Fails on any false claim.")
    {
        _seconds = Declare("--seconds", 10.0, "The time limit of each run.");
        _threads = Declare("--threads", 2, "Threads for each run.");
    }

    protected override void Run(ParseResult parsed)
    {
        var options = new SolveOptions
        {
            Algorithm = Algorithms.Exact,
            TimeLimit = TimeSpan.FromSeconds(parsed.GetValue(_seconds)),
            Threads = parsed.GetValue(_threads),
        };
        var gaps = new List<double>();
        var proofSeconds = new List<double>();
        WarmUp();
        Header("Instance", "Optimum", "Found", "Bound", "Status", "Seconds");
        foreach (var known in Load(parsed))
        {
            var result = Scheduler.Solve(known.Instance, options);
            var found = result.Schedule.WeightedTardiness;
            var seconds = $"{result.Elapsed.TotalSeconds:F3}";
            Row($"{known.Number}", $"{known.Optimum}", $"{found}", $"{result.LowerBound}", $"{result.Status}", seconds);
            if (result.LowerBound > known.Optimum || (result.Status == SolveStatus.Optimal && found != known.Optimum))
            {
                throw new InvalidOperationException($"{known.Path}: a false claim.");
            }

            gaps.Add(Math.Abs(known.Deviation(result.LowerBound)));
            proofSeconds.AddRange(result.Status == SolveStatus.Optimal ? [result.Elapsed.TotalSeconds] : []);
        }

        var times = proofSeconds.DefaultIfEmpty().ToList();
        Console.Write($"\nProven: {proofSeconds.Count} of {gaps.Count}, ");
        Console.WriteLine($"in {times.Average():F2} s on average and {times.Max():F2} s at most.");
        Console.Write($"Bound under the optimum: {gaps.Average():F2} % on average and {gaps.Max():F2} % at most. ");
        Console.WriteLine($"Peak memory: {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB.");
    }
}
