using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>
/// Makes random sequences that favour early due dates: each next job is the most urgent of four drawn at random.
/// Thread-safe.
/// </summary>
public sealed class DueDateBiasedInitializer : IInitializer
{
    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context) =>
        BiasedStarts.ByDueDate(context.Instance.Data, sequence, context.Random);
}
