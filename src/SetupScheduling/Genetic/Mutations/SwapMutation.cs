using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>Exchanges two distinct jobs chosen at random. Thread-safe.</summary>
public sealed class SwapMutation : IMutation
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        if (sequence.Length >= 2)
        {
            var (low, high) = context.Random.NextPair(sequence.Length);
            (sequence[low], sequence[high]) = (sequence[high], sequence[low]);
        }
    }
}
