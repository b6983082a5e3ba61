namespace SetupScheduling.Genetic;

/// <summary>Makes uniformly random sequences. Thread-safe.</summary>
public sealed class RandomInitializer : IInitializer
{
    /// <inheritdoc/>
    public void Create(Span<int> sequence, GeneticContext context)
    {
        Permutation.FillIdentity(sequence);
        context.Random.Shuffle(sequence);
    }
}
