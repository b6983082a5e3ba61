using System.Text;
using SetupScheduling.Formats;
using SetupScheduling.Genetic;

namespace SetupScheduling.Testing;

/// <summary>All that an operator can see: an instance, a population and a seed. Immutable.</summary>
public sealed class Scenario
{
    internal Scenario(Instance instance, IEnumerable<IEnumerable<int>> population, long seed)
    {
        Instance = instance;
        Population = Array.AsReadOnly([.. population.Select(IReadOnlyList<int> (sequence) => Array.AsReadOnly([.. sequence]))]);
        Seed = seed;
    }

    /// <summary>The problem.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// At least two permutations, which may be equal and need not obey the hard rules. The first two serve as parents.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Population { get; }

    /// <summary>The seed of the context's random numbers.</summary>
    public long Seed { get; }

    /// <summary>A new context; each call gives one in the same state.</summary>
    public GeneticContext CreateContext() => new(Instance, Population, Seed);

    /// <summary>Everything that it takes to repeat the scenario, with the instance as JSON.</summary>
    public override string ToString()
    {
        using var json = new MemoryStream();
        InstanceFile.WriteJson(Instance, json);
        return $"{Instance.Jobs.Count} jobs, seed {Seed}, population {string.Join(" ", Population.Select(sequence => Show(sequence)))}\n{Encoding.UTF8.GetString(json.ToArray()).ReplaceLineEndings("")}";
    }

    internal static string Show(IEnumerable<int> sequence) => $"[{string.Join(", ", sequence)}]";
}
