using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>
/// Makes random sequences that favour short setups: each next job has the shortest setup of four drawn at random.
/// Thread-safe.
/// </summary>
public sealed class SetupBiasedInitializer : IInitializer
{
    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context) =>
        BiasedStarts.BySetup(context.Instance.Data, sequence, context.Random);
}
