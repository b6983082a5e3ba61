namespace SetupScheduling.Genetic;

/// <summary>Reverses a random segment of at least two jobs. Thread-safe.</summary>
public sealed class InversionMutation : IMutation
{
    /// <inheritdoc/>
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        if (sequence.Length >= 2)
        {
            var (first, last) = context.Random.NextPair(sequence.Length);
            sequence[first..(last + 1)].Reverse();
        }
    }
}
