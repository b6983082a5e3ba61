using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// Keeps the best of parents and children. A duplicate among those leaves its place to a new individual. Thread-safe.
/// </summary>
public sealed class ElitistReplacement : IReplacement
{
    /// <summary>Among more equals than this, the search for twins takes long enough to heed a stop.</summary>
    private const int ManyEquals = 64;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SelectSurvivors(Span<int> survivors, GeneticContext context)
    {
        var population = context.Population;
        Span<int> order = stackalloc int[population.Count];
        population.SortByCost(order);
        var count = 0;
        var firstEqual = 0;
        foreach (var index in order[..Math.Min(order.Length, survivors.Length)])
        {
            if (count > 0 && population.CostOf(survivors[count - 1]) != population.CostOf(index))
            {
                firstEqual = count;
            }

            var equals = survivors[firstEqual..count];
            var isStopped = equals.Length > ManyEquals && context.IsStopRequested;
            if (isStopped || !HasTwin(population, index, equals))
            {
                survivors[count++] = index;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasTwin(Population population, int index, ReadOnlySpan<int> others)
    {
        foreach (var other in others)
        {
            if (population[other].SequenceEqual(population[index]))
            {
                return true;
            }
        }

        return false;
    }
}
