using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>Picks the best of a few individuals drawn at random. Thread-safe.</summary>
/// <param name="size">How many are drawn, at least 1. Default: 2.</param>
public sealed class TournamentSelection(int size = 2) : ISelection
{
    private readonly int _size = size > 0 ? size : throw new ArgumentOutOfRangeException(nameof(size));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SelectParent(GeneticContext context)
    {
        var population = context.Population;
        var winner = context.Random.Next(population.Count);
        for (var round = 1; round < _size; round++)
        {
            var rival = context.Random.Next(population.Count);
            winner = population.CostOf(rival) < population.CostOf(winner) ? rival : winner;
        }

        return winner;
    }
}
