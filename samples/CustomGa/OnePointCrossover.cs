using SetupScheduling.Genetic;

namespace Samples;

/// <summary>The head of the first parent, then the other jobs in the second parent's order.</summary>
internal sealed class OnePointCrossover : ICrossover
{
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        var head = first[..context.Random.Next(first.Length + 1)];
        head.CopyTo(child);
        var filled = head.Length;
        foreach (var job in second)
            if (!head.Contains(job))
                child[filled++] = job;
    }
}
