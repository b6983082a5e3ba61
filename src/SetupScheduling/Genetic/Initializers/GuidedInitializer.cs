using SetupScheduling.Relaxation;

namespace SetupScheduling.Genetic;

/// <summary>
/// The starts of the memetic preset. Most are random, since good ones all lie in the same corner. The very first is by ATCS,
/// for short limits, and some restarts get one from a beam search that the Lagrangian relaxation guides. The beam widens
/// as the run goes on, so easy instances never pay for it and hard ones spend about half their time on it.
/// </summary>
internal sealed class SeedingInitializer : IInitializer
{
    private readonly RandomInitializer _random = new();
    private readonly AtcsInitializer _dispatch = new(attempts: 8);

    /// <summary>
    /// The generation from which a restart may be guided. Where setups are too short to round,
    /// the grid is slow to sweep, and breeding gets a longer chance first.
    /// </summary>
    public static long FirstGuidedGeneration(ProblemData data) =>
        data.Count is < 20 or > GuidedBeam.MaxJobs || data.HasReleases || data.HasSearchRules || data.HasOrderRules ? long.MaxValue
        : TimeGrid.GuidanceUnit(data, isFine: false) == 1 ? 5000
        : 1;

    public void Create(Span<int> sequence, GeneticContext context)
    {
        var guide = context.GetState(this, static context => new Guide(FirstGuidedGeneration(context.Instance.Data)));
        if (guide.IsFirstCall)
        {
            guide.IsFirstCall = false;
            _dispatch.Create(sequence, context);
        }
        else if (context.Generation < guide.NextGeneration || !guide.TryBuild(sequence, context))
        {
            _random.Create(sequence, context);
        }
    }

    private sealed class Guide(long firstGeneration)
    {
        private const int MaxWidth = 12_800;

        private DualAscent? _ascent;
        private int _round;

        public bool IsFirstCall { get; set; } = true;

        public long NextGeneration { get; private set; } = firstGeneration;

        public bool TryBuild(Span<int> sequence, GeneticContext context)
        {
            // Two rounds on a coarse grid settle most instances. Later grids are finer and fit the best schedule of their day.
            var steps = 50;
            if (_round == 0 || _round % 4 == 2)
            {
                _ascent = Start(context, isFine: _round > 0) ?? _ascent;
                steps = _round == 0 ? 70 : 200;
            }

            if (_ascent is null)
            {
                NextGeneration = long.MaxValue;
                return false;
            }

            for (var step = 0; step < steps && !_ascent.IsDone && !context.IsStopRequested; step++)
            {
                _ascent.Step();
            }

            if (context.IsStopRequested)
            {
                return false;
            }

            _ascent.RestoreBest();
            var width = Math.Min(MaxWidth, 400 << Math.Min(_round++, 10));
            NextGeneration = context.Generation + (width / 2);
            return new GuidedBeam(context.Instance.Data, _ascent.Sweep, width, regretShare: 0.2 + (0.7 * context.Random.NextDouble())).TryBuild(sequence, context.Stop);
        }

        private static DualAscent? Start(GeneticContext context, bool isFine)
        {
            if (context.BestCost.Tardiness == 0)
            {
                return null;
            }

            var schedule = Evaluator.BuildSchedule(context.Instance, context.BestSequence);
            return TimeGrid.ForGuidance(schedule, isFine) is { } grid ? new DualAscent(grid, schedule, context.VectorBits) : null;
        }
    }
}
