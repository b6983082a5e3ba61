using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// A part of a genetic algorithm broke its contract, such as by returning something other than a permutation.
/// </summary>
public sealed class OperatorException : InvalidOperationException
{
    private const int MostJobsShown = 200;

    internal OperatorException(string operatorName, string fault)
        : base($"{operatorName} {fault}")
    {
        OperatorName = operatorName;
    }

    /// <summary>The name of the part at fault.</summary>
    public string OperatorName { get; }

    internal static OperatorException Of(object part, string fault) => new(part.GetType().Name, fault);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void RequirePermutation(
        IGeneticOperator maker, int[] child, int[]? first = null, int[]? second = null)
    {
        if (!Permutation.IsValid(child, child.Length))
        {
            throw NotAPermutation(maker, child, first, second);
        }
    }

    private static OperatorException NotAPermutation(IGeneticOperator maker, int[] child, int[]? first, int[]? second)
    {
        var missing = Enumerable.Range(0, child.Length).Except(child).First();
        var sequences = Line("first parent", first) + Line("second parent", second) + Line("child", child);
        return new OperatorException(maker.Name, $"did not return a permutation: job {missing} is missing.{sequences}");
    }

    private static string Line(string label, int[]? jobs)
    {
        var more = jobs?.Length > MostJobsShown ? ", ..." : "";
        return jobs is null ? "" : $"\n  {label}: [{string.Join(", ", jobs.Take(MostJobsShown))}{more}]";
    }
}
