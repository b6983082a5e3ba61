using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// OX: a segment of the first parent stays in place. The other jobs follow in the second parent's order,
/// starting behind the segment and wrapping round. Allocates nothing. Thread-safe.
/// </summary>
public sealed class OrderCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "OX";

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        var (from, to) = SegmentCopy.DrawCuts(first.Length, context.Random);
        SegmentCopy.Combine(first[from..to], from, second, to, child);
    }
}
