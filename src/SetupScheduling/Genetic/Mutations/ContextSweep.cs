using SetupScheduling.Merging;
using SetupScheduling.Objectives;
using SetupScheduling.Stretches;

namespace SetupScheduling.Genetic;

/// <summary>A sweep that a run's clock, threads and acceptance rule steer.</summary>
internal sealed class ContextSweep : IKickJudge
{
    // On a long schedule, a hotter start puts off jobs that there is then no time to fetch back.
    private const double FirstTemperature = 1;
    private const double LastTemperature = 0.07;

    /// <summary>Before this progress of a round, the sweeps would soon undo what a merge gains.</summary>
    private const double MergeProgress = 0.8;

    /// <summary>A sweep takes about as long as this many steps of a merge for each job.</summary>
    private const int MergeStepsPerJob = 100;

    private readonly GeneticContext _context;
    private readonly IAcceptance _acceptance;
    private readonly Func<double, double> _ownProgress;
    private readonly Sweep _sweep;
    private readonly MergeSearch _merges;
    private readonly BestBeginning _bestBeginning;
    private bool _isInFinalDescent;

    /// <param name="context">The run.</param>
    /// <param name="acceptance">Judges each move. Null for the default.</param>
    /// <param name="ownProgress">How far the sweeps are, by how far the run is.</param>
    public ContextSweep(GeneticContext context, IAcceptance? acceptance, Func<double, double> ownProgress)
    {
        _context = context;
        _acceptance = acceptance ?? DefaultAcceptance;
        _ownProgress = ownProgress;
        var guide = Guide.For(context.Instance);
        _sweep = new Sweep(context.Instance.Data.Condensed, guide, this, context.Team, context.Stop, context.Random);
        _bestBeginning = new BestBeginning(context);
        _merges = new MergeSearch(context.Instance, context.Stop, _sweep.SortClassesByDueDate);
    }

    public static IAcceptance DefaultAcceptance { get; } = new AnnealingAcceptance(FirstTemperature, LastTemperature);

    public double Progress => Math.Min(1, _ownProgress(_context.Progress));

    public bool IsStopRequested => _context.IsStopRequested;

    public bool MustRepeat => _context.Pace.MustRepeat;

    public double Tolerance(double scale, double progress, RandomSource random) =>
        _acceptance.Tolerance(scale, progress, random);

    /// <summary>The sequence must obey precedences and the frozen prefix.</summary>
    public void Run(Span<int> sequence)
    {
        var wasInFinalDescent = _isInFinalDescent;
        _isInFinalDescent = Progress >= Cooling.FinalDescent;
        if (_isInFinalDescent && !wasInFinalDescent)
        {
            _bestBeginning.GraftOnto(sequence);
        }

        _sweep.Run(sequence);
        _merges.Earn(MergeStepsPerJob * sequence.Length);
        if (Progress >= MergeProgress || _merges.Leads)
        {
            _merges.TryImprove(sequence);
        }
    }
}
