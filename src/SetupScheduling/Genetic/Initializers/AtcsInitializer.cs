using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>Makes good sequences with the ATCS dispatch rule, whose two look-ahead parameters it varies at random. Thread-safe.</summary>
/// <param name="attempts">Each sequence is the best of this many, each near the best parameters so far. At least 1. Default: 1.</param>
public sealed class AtcsInitializer(int attempts = 1) : IInitializer
{
    private readonly int _attempts = attempts >= 1 ? attempts : throw new ArgumentOutOfRangeException(nameof(attempts));

    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context)
    {
        var (rule, trial) = context.GetState(this, static context => Tuple.Create(new Atcs(context.Instance.Data), new int[context.Instance.Data.Count]));

        // A long schedule needs a long view of due dates, and a strong dislike of setups, for its batches to form.
        var (best, bestK1, bestK2) = (Cost.Worst, 2 + (sequence.Length / 20.0), 0.06 + (8 / Math.Sqrt(sequence.Length + 40)));
        for (var attempt = 0; attempt < _attempts && (attempt == 0 || !context.IsStopRequested); attempt++)
        {
            var (spread, random) = (attempt == 0 ? 1.5 : 4, context.Random);
            var (k1, k2) = (bestK1 * Math.Pow(spread, (2 * random.NextDouble()) - 1), bestK2 * Math.Pow(spread, (2 * random.NextDouble()) - 1));
            rule.Build(trial, k1, k2, context.Stop);
            var cost = Evaluator.EvaluateTrusted(context.Instance, trial);
            if (cost < best)
            {
                (best, bestK1, bestK2) = (cost, k1, k2);
                trial.CopyTo(sequence);
            }
        }
    }
}
