using SetupScheduling.Genetic;

namespace SetupScheduling.Testing;

/// <summary>The laws that crossovers and mutations share.</summary>
internal static class OperatorLaws
{
    /// <param name="scenario">The case.</param>
    /// <param name="apply">Runs the operator on a buffer that starts as a copy of the first parent.</param>
    public static string? FindBreach(Scenario scenario, Action<int[], GeneticContext> apply)
    {
        int[] Run(GeneticContext context)
        {
            int[] child = [.. scenario.Population[0]];
            apply(child, context);
            return child;
        }

        var context = scenario.CreateContext();
        var child = Run(context);
        foreach (var (index, original) in scenario.Population.Index())
        {
            if (!context.Population[index].SequenceEqual([.. original]))
            {
                return $"Law 'leaves its parents alone': {Scenario.Show(original)} became {Scenario.Show(context.Population[index].ToArray())}";
            }
        }

        if (!child.Order().SequenceEqual(Enumerable.Range(0, child.Length)))
        {
            return $"Law 'yields a permutation': the child is {Scenario.Show(child)}";
        }

        // One repeat would let a small random choice agree by luck too often for shrinking to work.
        return Enumerable.Range(0, 3).Select(_ => Run(scenario.CreateContext())).FirstOrDefault(again => !again.SequenceEqual(child)) is { } other
            ? $"Law 'repeats under a seed': first {Scenario.Show(child)}, then {Scenario.Show(other)}"
            : null;
    }
}
