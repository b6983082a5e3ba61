using SetupScheduling.Merging;
using SetupScheduling.Paths;
using SetupScheduling.Relaxation;

namespace SetupScheduling.Genetic;

/// <summary>
/// The starts of the default solver's populations. Most are random, since good ones all lie in the same corner.
/// The very first is by dispatch rules, for short limits. From 20 to 128 jobs without hard rules, the first population
/// and some restarts get one from a beam search that the Lagrangian relaxation guides. Where the jobs form a few
/// chains, by family or by precedences, a restart may get the best schedule with those chains merged anew. Thread-safe.
/// </summary>
/// <remarks>The beam widens as the run goes on, so easy instances never pay for it.</remarks>
public sealed class GuidedInitializer : IInitializer
{
    private readonly RandomInitializer _random = new();
    private readonly DispatchInitializer _dispatch = new();

    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context)
    {
        var guide = context.GetState(this, static context => new Guide(context));
        if (guide.IsFirstCall)
        {
            guide.IsFirstCall = false;
            _dispatch.Create(sequence, context);
        }
        else if (!guide.TryMerge(sequence) && !guide.TryBuild(sequence))
        {
            _random.Create(sequence, context);
        }
    }

    private sealed class Guide(GeneticContext context)
    {
        // Tuned on Cicirello's 60-job instances.
        private const int MinJobs = 20;
        private const int FirstWidth = 1600;
        private const int MaxWidth = 12_800;
        private const double GenerationsPerWidth = 0.35;

        // The first population gets one quick and narrow beam. The relaxation is fitted to the best schedule so far, so
        // that beam waits for a few other starts.
        private const int StartsBeforeFirstBeam = 12;
        private const int QuickWidth = 200;
        private const int QuickSteps = 20;

        /// <summary>
        /// Where setups are too short to round, the grid is slow to sweep, so breeding gets this long first.
        /// </summary>
        private const long FineGridDelay = 5000;

        /// <summary>
        /// A beam that ends this much above the best schedule is of little use, and rests that many times longer.
        /// </summary>
        private const double PoorRatio = 1.04;
        private const int PoorRest = 5;

        // Steps of the ascent on the first, coarse grid, on a new fine one, and on one that is in use.
        private const int CoarseSteps = 70;
        private const int FineSteps = 200;
        private const int FurtherSteps = 50;

        /// <summary>After two rounds on the coarse grid, a new fine one is made in every so many.</summary>
        private const int CoarseRounds = 2;
        private const int RoundsPerFineGrid = 4;

        /// <summary>Each beam draws its share of regret from this range, so that they differ.</summary>
        private const double LeastRegretShare = 0.2;
        private const double RegretShareRange = 0.7;

        /// <summary>A generation takes about as long as this many steps of a merge for each job.</summary>
        private const int MergeStepsPerJob = 200;

        private readonly MergeSearch _merges = new(context.Instance, context.Stop);
        private long _lastMerge;
        private long _nextGeneration = FirstGeneration(context.Instance.Data);
        private int _width = FirstWidth;
        private DualAscent? _ascent;
        private int _round;

        public bool IsFirstCall { get; set; } = true;

        public bool TryMerge(Span<int> sequence)
        {
            if (context.Generation == _lastMerge)
            {
                return false;
            }

            _merges.Earn((context.Generation - _lastMerge) * MergeStepsPerJob * sequence.Length);
            _lastMerge = context.Generation;
            context.BestSequence.CopyTo(sequence);
            return _merges.TryImprove(sequence);
        }

        public bool TryBuild(Span<int> sequence)
        {
            var isFirst = context.Generation == 0;
            var isDue = isFirst
                ? _nextGeneration == 1 && context.Population.CountWithChildren == StartsBeforeFirstBeam
                : context.Generation >= _nextGeneration;
            if (!isDue || (isFirst ? Climb(Start(isFine: false), QuickSteps) : Ascend()) is not { } sweep)
            {
                return false;
            }

            var regretShare = LeastRegretShare + (RegretShareRange * context.Random.NextDouble());
            var beam = new GuidedBeam(context.Instance.Data, sweep, isFirst ? QuickWidth : _width, regretShare);
            var isBuilt = beam.TryBuild(sequence, context.Stop);
            if (!isBuilt || isFirst)
            {
                return isBuilt;
            }

            var tardiness = Evaluator.EvaluateTrusted(context.Instance, sequence).Tardiness;
            var isPoor = tardiness > PoorRatio * context.BestCost.Tardiness;
            _nextGeneration = context.Generation + (long)(_width * GenerationsPerWidth * (isPoor ? PoorRest : 1));
            _width = Math.Min(MaxWidth, 2 * _width);
            return true;
        }

        private static long FirstGeneration(ProblemData data)
        {
            var hasRules = data.HasReleases || data.HasSearchRules || data.HasOrderRules;
            if (hasRules || data.Count is < MinJobs or > GuidedBeam.MaxJobs)
            {
                return long.MaxValue;
            }

            return TimeGrid.GuidanceUnit(data, isFine: false) == 1 ? FineGridDelay : 1;
        }

        /// <summary>
        /// Two rounds on a coarse grid settle most instances. Later grids are finer, and fit the best schedule of their
        /// day.
        /// </summary>
        private PathSweep? Ascend()
        {
            var steps = FurtherSteps;
            if (_round == 0 || _round % RoundsPerFineGrid == CoarseRounds)
            {
                _ascent = Start(isFine: _round > 0) ?? _ascent;
                steps = _round == 0 ? CoarseSteps : FineSteps;
            }

            _round++;
            _nextGeneration = _ascent is null ? long.MaxValue : _nextGeneration;
            return Climb(_ascent, steps);
        }

        private PathSweep? Climb(DualAscent? ascent, int steps)
        {
            for (var step = 0; step < steps && ascent is { IsDone: false } && !context.IsStopRequested; step++)
            {
                ascent.Step();
            }

            if (ascent is null || context.IsStopRequested)
            {
                return null;
            }

            ascent.RestoreBest();
            return ascent.Sweep;
        }

        private DualAscent? Start(bool isFine)
        {
            if (context.BestCost.Tardiness == 0)
            {
                return null;
            }

            var schedule = Evaluator.BuildSchedule(context.Instance, context.BestSequence);
            var grid = TimeGrid.ForGuidance(schedule, isFine);
            return grid is null ? null : new DualAscent(grid, schedule, context.VectorBits);
        }
    }
}
