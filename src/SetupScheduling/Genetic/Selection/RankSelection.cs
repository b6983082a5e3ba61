namespace SetupScheduling.Genetic;

/// <summary>
/// Linear ranking: an individual's chance falls evenly with its rank, whatever the differences in cost. Thread-safe.
/// </summary>
/// <param name="pressure">
/// How many times the average chance the best has, from 1 to 2. The worst has 2 minus that. Default: 1.5.
/// </param>
public sealed class RankSelection(double pressure = 1.5) : ISelection
{
    private readonly double _contestOdds = pressure is >= 1 and <= 2
        ? pressure - 1
        : throw new ArgumentOutOfRangeException(nameof(pressure), pressure, "Must be from 1 to 2.");

    /// <inheritdoc/>
    public int SelectParent(GeneticContext context)
    {
        // The better of two has a chance that is linear in its rank, so nothing needs sorting (Goldberg and Deb 1991).
        var population = context.Population;
        var random = context.Random;
        var drawn = random.Next(population.Count);
        var rival = random.NextDouble() < _contestOdds ? random.Next(population.Count) : drawn;
        return population.CostOf(rival) < population.CostOf(drawn) ? rival : drawn;
    }
}
