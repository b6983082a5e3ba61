using System.Diagnostics;

namespace SetupScheduling.Planning.Plans;

/// <summary>
/// Solves the lines of a plant within one set of limits. The smallest go first, since they often end early and so
/// leave their time to the others.
/// </summary>
internal sealed class SideBySide
{
    /// <summary>
    /// The three defaults that <see cref="SolveOptions"/> documents, which hold here for all lines together.
    /// </summary>
    private const int MaxDefaultThreads = 16;
    private static readonly TimeSpan DefaultForAuto = TimeSpan.FromSeconds(9);
    private static readonly TimeSpan DefaultForOthers = TimeSpan.FromSeconds(60);

    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly IReadOnlyList<Instance> _lines;
    private readonly Queue<int> _waiting;
    private readonly int _workers;
    private readonly TimeSpan? _limit;
    private readonly SolveOptions _options;

    private SideBySide(IReadOnlyList<Instance> lines, SolveOptions options)
    {
        _lines = lines;
        _waiting = new(Enumerable.Range(0, lines.Count).OrderBy(Size));
        var threads = options.Threads ?? Math.Min(Environment.ProcessorCount, MaxDefaultThreads);
        _workers = Math.Min(lines.Count, threads);

        var isAuto = options.Algorithm is null || options.Algorithm == Algorithms.Auto;
        Algorithm?[] withoutGenerations = [Algorithms.Exact, Algorithms.Cbs, Algorithms.CpSat];
        var endsByGenerations = options.Generations is not null && !withoutGenerations.Contains(options.Algorithm);
        var limit = options.TimeLimit ?? (endsByGenerations ? null : isAuto ? DefaultForAuto : DefaultForOthers);
        _limit = limit == Timeout.InfiniteTimeSpan ? null : limit;
        _options = options with
        {
            Threads = isAuto || options.Threads is not null ? threads / _workers : 1,
            EndWhenStalled = options.EndWhenStalled
                || options is { TimeLimit: null, Generations: null, Target: null, GapLimit: null },
            Progress = options.Progress is { } progress ? new OneAtATime(progress) : null,
        };
    }

    /// <param name="lines">What to solve.</param>
    /// <param name="options">For all lines together, but with the target of each.</param>
    /// <param name="startsFromOwnOrder">
    /// Whether each line's own order is a plan that should only change for a gain.
    /// </param>
    /// <param name="cancellationToken">Ends every search early.</param>
    public static SolveResult[] Solve(
        IReadOnlyList<Instance> lines,
        SolveOptions options,
        bool startsFromOwnOrder,
        CancellationToken cancellationToken)
    {
        SolveResult SolveLine(Instance line, SolveOptions own)
        {
            int[] ownOrder = [.. Enumerable.Range(0, line.Jobs.Count)];
            var started = startsFromOwnOrder
                ? own with { InitialSequences = [ownOrder, .. own.InitialSequences] }
                : own;
            return Scheduler.Solve(line, started, cancellationToken);
        }

        return lines is [var only] ? [SolveLine(only, options)]
            : options.InitialSequences.Count == 0 ? new SideBySide(lines, options).Run(SolveLine)
            : throw new ArgumentException("Initial sequences are for a single line.", nameof(options));
    }

    private SolveResult[] Run(Func<Instance, SolveOptions, SolveResult> solve)
    {
        var results = new SolveResult[_lines.Count];
        void Work()
        {
            while (Next() is var (line, limit))
            {
                results[line] = solve(_lines[line], _options with { TimeLimit = limit ?? _options.TimeLimit });
            }
        }

        Task Start(int _) =>
            Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WhenAll(Enumerable.Range(0, _workers).Select(Start)).GetAwaiter().GetResult();
        return results;
    }

    /// <summary>A line's share of the time that is left is its share of the jobs that wait.</summary>
    private (int Line, TimeSpan? Limit)? Next()
    {
        lock (_lock)
        {
            if (!_waiting.TryPeek(out var line))
            {
                return null;
            }

            var share = _waiting.Count <= _workers ? 1 : (double)_workers * Size(line) / _waiting.Sum(Size);
            var left = _limit > _clock.Elapsed ? _limit - _clock.Elapsed : _limit * 0;
            return (_waiting.Dequeue(), left * share);
        }
    }

    private int Size(int line) => 1 + _lines[line].Jobs.Count;

    private sealed class OneAtATime(IProgress<SolveProgress> listener) : IProgress<SolveProgress>
    {
        private readonly Lock _lock = new();

        public void Report(SolveProgress value)
        {
            lock (_lock)
            {
                listener.Report(value);
            }
        }
    }
}
