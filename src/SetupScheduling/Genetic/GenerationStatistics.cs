namespace SetupScheduling.Genetic;

/// <summary>One population after one generation. Immutable.</summary>
public sealed class GenerationStatistics
{
    internal GenerationStatistics(int thread, GeneticContext context, IReadOnlyList<OperatorStatistics> operators)
    {
        var population = context.Population;
        Thread = thread;
        Generation = context.Generation;
        Best = context.BestCost;
        Operators = operators;
        for (var index = 0; index < population.Count; index++)
        {
            MeanTardiness += (double)population.CostOf(index).Tardiness / population.Count;
            Diversity += population.Distance(population.BestIndex, index) / Math.Max(1, population.Count - 1);
        }
    }

    /// <summary>Which thread's population this is, from 0.</summary>
    public int Thread { get; }

    /// <summary>Generations completed; 0 for the first population.</summary>
    public long Generation { get; }

    /// <summary>The best cost that this thread has seen. It never gets worse.</summary>
    public Cost Best { get; }

    /// <summary>The mean weighted tardiness of the population.</summary>
    public double MeanTardiness { get; }

    /// <summary>
    /// The mean <see cref="Population.Distance"/> from the best individual to the others, from 0 to 1.
    /// </summary>
    public double Diversity { get; }

    /// <summary>Each crossover and mutation, with its counts since the run began.</summary>
    public IReadOnlyList<OperatorStatistics> Operators { get; }
}

/// <summary>How an operator has done. Immutable.</summary>
public sealed class OperatorStatistics
{
    internal OperatorStatistics(string name, long uses, long successes) => (Name, Uses, Successes) = (name, uses, successes);

    /// <summary>The operator's name.</summary>
    public string Name { get; }

    /// <summary>The children that it had a hand in.</summary>
    public long Uses { get; }

    /// <summary>Those that ended up better than each of their parents.</summary>
    public long Successes { get; }
}
