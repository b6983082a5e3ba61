using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>One thread's choice among weighted operators, with its tally of how each has done.</summary>
internal sealed class OperatorMix<T>(Weighted<T>[] entries)
    where T : IGeneticOperator
{
    private readonly double _totalWeight = entries.Sum(entry => entry.Weight);
    private readonly long[] _uses = new long[entries.Length];
    private readonly long[] _successes = new long[entries.Length];

    public int Count => entries.Length;

    public Weighted<T> this[int index] => entries[index];

    public IEnumerable<OperatorStatistics> Statistics => entries.Select((entry, index) => new OperatorStatistics(entry.Operator.Name, _uses[index], _successes[index]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Draw(RandomSource random)
    {
        var point = random.NextDouble() * _totalWeight;
        var index = 0;
        while (index < entries.Length - 1 && (point -= entries[index].Weight) >= 0)
        {
            index++;
        }

        return index;
    }

    /// <summary>Takes turns so that the shares are met as exactly as whole numbers allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T NextInTurn()
    {
        var next = 0;
        for (var index = 1; index < entries.Length; index++)
        {
            next = (_uses[index] + 0.5) / entries[index].Weight < (_uses[next] + 0.5) / entries[next].Weight ? index : next;
        }

        _uses[next]++;
        return entries[next].Operator;
    }

    /// <summary>A negative index stands for no operator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int index, bool succeeded)
    {
        if (index >= 0)
        {
            _uses[index]++;
            _successes[index] += succeeded ? 1 : 0;
        }
    }
}
