using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>Moves one job to another random position. Thread-safe.</summary>
public sealed class InsertionMutation : IMutation
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        if (sequence.Length >= 2)
        {
            var (low, high) = context.Random.NextPair(sequence.Length);
            var cut = context.Random.Next(2) == 0 ? low + 1 : high;
            Permutation.SwapBlocks(sequence, low, cut, cut, high + 1);
        }
    }
}
