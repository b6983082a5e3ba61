namespace SetupScheduling.Genetic;

/// <summary>Shuffles a random segment of at least two jobs. Thread-safe.</summary>
public sealed class ScrambleMutation : IMutation
{
    /// <inheritdoc/>
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        if (sequence.Length >= 2)
        {
            var (first, last) = context.Random.NextPair(sequence.Length);
            context.Random.Shuffle(sequence[first..(last + 1)]);
        }
    }
}
