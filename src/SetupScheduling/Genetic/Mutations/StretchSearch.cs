using SetupScheduling.Construction;
using SetupScheduling.Stretches;

namespace SetupScheduling.Genetic;

/// <summary>
/// The default solver's search of long schedules. One call goes once through the schedule, in stretches of about 30
/// batches. It takes a few batches or jobs out, puts them back where they cost least, and keeps the change if the
/// acceptance rule tolerates it. Some jobs and batches also move further, up to the whole length. Thread-safe.
/// </summary>
/// <remarks>
/// The result may be worse than the input, so use it with <see cref="GenerationalReplacement"/>. The acceptance rule's
/// scale is what a typical changeover costs at that point of the schedule. A population's threads share the stretches:
/// see <see cref="GeneticAlgorithmBuilder.WithThreadsPerPopulation"/>.
/// </remarks>
/// <param name="acceptance">Default: an <see cref="AnnealingAcceptance"/>.</param>
public sealed class StretchSearch(IAcceptance? acceptance = null) : IMutation
{
    private readonly Func<GeneticContext, State> _createState =
        context => new State(context, acceptance ?? new AnnealingAcceptance());

    /// <inheritdoc/>
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        // The kernels trust their input, and a caller outside the engine may pass anything.
        Permutation.Require(sequence, context.Instance.Data.Count, nameof(sequence));
        context.GetState(this, _createState).Run(sequence);
    }

    private sealed class State : IKickJudge
    {
        private readonly GeneticContext _context;
        private readonly IAcceptance _acceptance;
        private readonly OrderRepair _orderRepair;
        private readonly Sweep _sweep;

        public State(GeneticContext context, IAcceptance acceptance)
        {
            _acceptance = acceptance;
            _context = context;
            _orderRepair = new OrderRepair(context.Instance.Data);
            _sweep = new Sweep(context.Instance.Data, this, context.Team, context.Stop, context.Random);
        }

        public double Progress => _context.Progress;

        public bool IsStopRequested => _context.IsStopRequested;

        public bool MustRepeat => _context.Pace.MustRepeat;

        public double Tolerance(double scale, double progress, RandomSource random) =>
            _acceptance.Tolerance(scale, progress, random);

        public void Run(Span<int> sequence)
        {
            _orderRepair.Apply(sequence);
            _sweep.Run(sequence);
        }
    }
}
