using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// LOX: a segment of the first parent stays in place, and the other jobs fill the gaps from the left in the second
/// parent's order, so that early jobs stay early. Allocates nothing. Thread-safe.
/// </summary>
public sealed class LinearOrderCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "LOX";

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        var (from, to) = SegmentCopy.DrawCuts(first.Length, context.Random);
        SegmentCopy.Combine(first[from..to], from, second, 0, child);
    }
}
