namespace SetupScheduling.Genetic;

/// <summary>
/// PMX (Goldberg and Lingle): a segment of the first parent stays in place. The other jobs keep their places in the
/// second parent, or take those of the jobs that displaced them. Allocates nothing. Thread-safe.
/// </summary>
public sealed class PartiallyMappedCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "PMX";

    /// <inheritdoc/>
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        var (from, to) = SegmentCopy.DrawCuts(first.Length, context.Random);
        second.CopyTo(child);
        Span<int> positionOf = stackalloc int[child.Length];
        Permutation.Invert(second, positionOf);
        for (var position = from; position < to; position++)
        {
            var wanted = first[position];
            var displaced = child[position];
            child[position] = wanted;
            child[positionOf[wanted]] = displaced;
            (positionOf[wanted], positionOf[displaced]) = (position, positionOf[wanted]);
        }
    }
}
