using SetupScheduling.Constraints;

namespace SetupScheduling.Genetic;

/// <summary>
/// PCX (Sioud, Gravel and Gagné): jobs that directly follow each other in both parents stay together, and a constraint
/// engine tries to beat the better parent. If it cannot, the child is that parent. Immutable and thread-safe.
/// </summary>
/// <param name="engine">Default: a <see cref="CpSatEngine"/>.</param>
public sealed class PcxCrossover(IConstraintRepair? engine = null) : ICrossover
{
    private readonly IEngine _engine = Engines.Of(engine ?? new CpSatEngine());

    /// <inheritdoc/>
    public string Name => "PCX";

    /// <summary>
    /// The most pairs that are kept together, as a share of the jobs, from 0 to 1. The parents of a converged
    /// population share nearly all pairs, which would leave nothing to search; a random part of them is then kept.
    /// Default: 0.5.
    /// </summary>
    public double PairShare { get; init => field = Require.Share(value, nameof(PairShare)); } = 0.5;

    /// <summary>What each call of the engine may spend. Default: as for <see cref="HcxCrossover.Budget"/>.</summary>
    public RepairBudget? Budget { get; init; }

    /// <inheritdoc/>
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        Precedence[] pairs = [.. Pairs(first).Intersect(Pairs(second))];
        context.Random.Shuffle(pairs.AsSpan());
        var better = Evaluator.Evaluate(context.Instance, second) < Evaluator.Evaluate(context.Instance, first)
            ? second
            : first;
        ConstrainedChild.Solve(
            _engine, Budget, better, [.. pairs.Take((int)(PairShare * first.Length))], areDirect: true, child, context);
    }

    private static IEnumerable<Precedence> Pairs(ReadOnlySpan<int> sequence)
    {
        var jobs = sequence.ToArray();
        return jobs.Zip(jobs.Skip(1), (before, after) => new Precedence(before, after));
    }
}
