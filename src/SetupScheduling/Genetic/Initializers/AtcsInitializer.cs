using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>
/// Makes good sequences with the ATCS dispatch rule, whose two look-ahead parameters it varies at random.
/// It looks out for every hard rule. Thread-safe.
/// </summary>
/// <param name="attempts">
/// Each sequence is the best of this many, each near the best parameters so far. At least 1. Default: 1.
/// </param>
public sealed class AtcsInitializer(int attempts = 1) : IInitializer
{
    private readonly int _attempts = attempts >= 1 ? attempts : throw new ArgumentOutOfRangeException(nameof(attempts));

    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context)
    {
        var rule = context.GetState(this, static context => new Atcs(context.Instance.Data));
        var dispatch = new TunedDispatch(context.Instance, rule);
        dispatch.Try(_attempts, context.Random, context.Stop);
        dispatch.Best.CopyTo(sequence);
    }
}
