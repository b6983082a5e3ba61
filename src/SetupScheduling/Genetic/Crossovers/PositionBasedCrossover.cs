namespace SetupScheduling.Genetic;

/// <summary>
/// PBX (Syswerda): each job of the first parent stays in place with probability ½, and the others fill the gaps in the
/// second parent's order. Allocates nothing. Thread-safe.
/// </summary>
public sealed class PositionBasedCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "PBX";

    /// <inheritdoc/>
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        Span<bool> stays = stackalloc bool[child.Length];
        foreach (var job in first)
        {
            stays[job] = context.Random.Next(2) == 0;
        }

        var donor = 0;
        for (var position = 0; position < child.Length; position++)
        {
            while (!stays[first[position]] && stays[second[donor]])
            {
                donor++;
            }

            child[position] = stays[first[position]] ? first[position] : second[donor++];
        }
    }
}
