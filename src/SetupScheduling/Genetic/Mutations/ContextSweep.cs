using SetupScheduling.Objectives;
using SetupScheduling.Stretches;

namespace SetupScheduling.Genetic;

/// <summary>A sweep that a run's clock, threads and acceptance rule steer.</summary>
internal sealed class ContextSweep : IKickJudge
{
    private readonly GeneticContext _context;
    private readonly IAcceptance _acceptance;
    private readonly Func<double, double> _ownProgress;
    private readonly Sweep _sweep;

    /// <param name="context">The run.</param>
    /// <param name="acceptance">Judges each kick.</param>
    /// <param name="ownProgress">How far the sweeps are, by how far the run is.</param>
    public ContextSweep(GeneticContext context, IAcceptance acceptance, Func<double, double> ownProgress)
    {
        _context = context;
        _acceptance = acceptance;
        _ownProgress = ownProgress;
        var guide = Guide.For(context.Instance);
        _sweep = new Sweep(context.Instance.Data, guide, this, context.Team, context.Stop, context.Random);
    }

    public double Progress => Math.Min(1, _ownProgress(_context.Progress));

    public bool IsStopRequested => _context.IsStopRequested;

    public bool MustRepeat => _context.Pace.MustRepeat;

    public double Tolerance(double scale, double progress, RandomSource random) =>
        _acceptance.Tolerance(scale, progress, random);

    /// <summary>The sequence must obey precedences and the frozen prefix.</summary>
    public void Run(Span<int> sequence) => _sweep.Run(sequence);
}
