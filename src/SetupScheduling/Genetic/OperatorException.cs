namespace SetupScheduling.Genetic;

/// <summary>
/// A part of a genetic algorithm broke its contract, such as by returning something other than a permutation.
/// </summary>
public sealed class OperatorException : InvalidOperationException
{
    internal OperatorException(string operatorName, string fault)
        : base($"{operatorName} {fault}")
    {
        OperatorName = operatorName;
    }

    /// <summary>The name of the part at fault.</summary>
    public string OperatorName { get; }

    internal static OperatorException NotAPermutation(IGeneticOperator culprit, int[] child, int[]? first, int[]? second)
    {
        static string Line(string label, int[]? jobs) => jobs is null ? "" : $"\n  {label}: [{string.Join(", ", jobs.Take(200))}{(jobs.Length > 200 ? ", ..." : "")}]";
        var missing = Enumerable.Range(0, child.Length).Except(child).First();
        return new OperatorException(culprit.Name, $"did not return a permutation: job {missing} is missing.{Line("first parent", first)}{Line("second parent", second)}{Line("child", child)}");
    }
}
