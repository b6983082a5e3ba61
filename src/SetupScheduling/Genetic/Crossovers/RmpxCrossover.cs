using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// RMPX (Sioud, Gravel and Gagné): a segment of the first parent goes to a random place, and the other jobs
/// fill the gaps from the left in the second parent's order. Allocates nothing. Thread-safe.
/// </summary>
public sealed class RmpxCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "RMPX";

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        var (from, to) = SegmentCopy.DrawCuts(first.Length, context.Random);
        SegmentCopy.Combine(first[from..to], context.Random.Next(first.Length - (to - from) + 1), second, 0, child);
    }
}
