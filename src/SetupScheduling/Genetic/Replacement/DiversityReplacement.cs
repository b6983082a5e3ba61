using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// Drops individuals one by one: the worse of the two most alike while those are too close, and otherwise the worst.
/// It compares all pairs, so it suits populations of a few dozen. Thread-safe.
/// </summary>
/// <param name="minDistance">
/// The <see cref="Population.Distance"/> under which two individuals are too close, from 0 to 1. Default: 0.2.
/// </param>
public sealed class DiversityReplacement(double minDistance = 0.2) : IReplacement
{
    private readonly double _minDistance = GeneticAlgorithmBuilder.Share(minDistance, nameof(minDistance));

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SelectSurvivors(Span<int> survivors, GeneticContext context)
    {
        var population = context.Population;
        Span<int> alive = stackalloc int[population.Count];
        population.SortByCost(alive);
        while (alive.Length > survivors.Length)
        {
            var (least, loser) = ((int)Math.Ceiling(_minDistance * context.Instance.Data.Count), alive.Length - 1);
            for (var rank = alive.Length - 1; rank > 0 && least > 0; rank--)
            {
                foreach (var better in alive[..rank])
                {
                    var distance = population.BrokenPairs(better, alive[rank]);
                    (least, loser) = distance < least ? (distance, rank) : (least, loser);
                }
            }

            alive[(loser + 1)..].CopyTo(alive[loser..]);
            alive = alive[..^1];
        }

        alive.CopyTo(survivors);
        return alive.Length;
    }
}
