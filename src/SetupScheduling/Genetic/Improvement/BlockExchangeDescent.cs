using System.Runtime.CompilerServices;
using SetupScheduling.Construction;
using SetupScheduling.LocalSearch;

namespace SetupScheduling.Genetic;

/// <summary>
/// The default solver's vectorised local search: exchanges adjacent blocks and swaps jobs while that improves the
/// sequence. It first tries to mend one that breaks a hard rule, and never makes a valid one invalid. Thread-safe.
/// </summary>
/// <remarks>
/// It searches where a child differs from its first parent, and looks further only if the result can compete with the
/// population.
/// </remarks>
public sealed class BlockExchangeDescent : ILocalImprovement
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(Span<int> sequence, GeneticContext context)
    {
        // The kernels trust their input, and a caller outside the engine may pass anything.
        Permutation.Require(sequence, context.Instance.Data.Count, nameof(sequence));
        var (descent, orderRepair) = context.GetState(this, static context =>
            new State(new Descent(context.Instance, context.Stop, context.Random, context.VectorBits), new OrderRepair(context.Instance.Data)));
        orderRepair.Apply(sequence);
        if (!descent.TryImprove(sequence, context.Origin))
        {
            return;
        }

        var (population, cost, better) = (context.Population, Evaluator.EvaluateTrusted(context.Instance, sequence), 0);
        for (var index = 0; index < population.Count; index++)
        {
            // Equal cost nearly always means that the descent has led back to that individual.
            if (population.CostOf(index) == cost)
            {
                return;
            }

            better += population.CostOf(index) < cost ? 1 : 0;
        }

        if (better < population.Count || (population.Count == 0 && cost < context.BestCost))
        {
            descent.Polish(sequence, context.Origin, isBest: better == 0);
        }
    }

    private sealed record State(Descent Descent, OrderRepair OrderRepair);
}
