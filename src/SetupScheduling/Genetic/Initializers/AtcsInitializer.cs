using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>Makes good sequences with the ATCS dispatch rule, whose two look-ahead parameters it draws at random. Thread-safe.</summary>
/// <param name="attempts">Each sequence is the best of this many, at least 1. Default: 1.</param>
public sealed class AtcsInitializer(int attempts = 1) : IInitializer
{
    private readonly int _attempts = attempts >= 1 ? attempts : throw new ArgumentOutOfRangeException(nameof(attempts));

    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context)
    {
        var (rule, trial) = context.GetState(this, static context => Tuple.Create(new Atcs(context.Instance.Data), new int[context.Instance.Data.Count]));
        var best = Cost.Worst;
        for (var attempt = 0; attempt < _attempts && (attempt == 0 || !context.IsStopRequested); attempt++)
        {
            // A long schedule needs a long view of due dates for its batches to form.
            var k1 = LogUniform(context.Random, 1, Math.Max(4, sequence.Length / 4.0));
            rule.Build(trial, k1, LogUniform(context.Random, 0.02, 1), context.Stop);
            var cost = Evaluator.EvaluateTrusted(context.Instance, trial);
            if (cost < best)
            {
                best = cost;
                trial.CopyTo(sequence);
            }
        }
    }

    private static double LogUniform(RandomSource random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}
