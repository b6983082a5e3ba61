using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// Keeps the best of parents and children. A duplicate among those leaves its place to a new individual. Thread-safe.
/// </summary>
public sealed class ElitistReplacement : IReplacement
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SelectSurvivors(Span<int> survivors, GeneticContext context)
    {
        var population = context.Population;
        Span<int> order = stackalloc int[population.Count];
        population.SortByCost(order);
        var count = 0;
        foreach (var index in order[..Math.Min(order.Length, survivors.Length)])
        {
            var twin = count - 1;
            while (twin >= 0 && population.CostOf(survivors[twin]) == population.CostOf(index) && !population[survivors[twin]].SequenceEqual(population[index]))
            {
                twin--;
            }

            if (twin < 0 || population.CostOf(survivors[twin]) != population.CostOf(index))
            {
                survivors[count++] = index;
            }
        }

        return count;
    }
}
