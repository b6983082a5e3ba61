namespace SetupScheduling.Genetic;

/// <summary>
/// Where only the first jobs are late, a round may end with far less setup than the best schedule, but a little more
/// tardiness. All its work would be lost. So before its final descent it takes over the best schedule's beginning.
/// </summary>
internal sealed class BestBeginning(GeneticContext context)
{
    private readonly ProblemData _data = context.Instance.Data;
    private readonly bool[] _isTaken = new bool[context.Instance.Data.Count];

    /// <summary>Leaves the sequence as it is unless that case holds. Precedences and frozen jobs stay obeyed.</summary>
    public void GraftOnto(Span<int> sequence)
    {
        var (best, cost) = (context.BestCost, Evaluator.EvaluateTrusted(context.Instance, sequence));
        var isAtStake = best.IsValid && best.Tardiness < cost.Tardiness && cost.Setup < best.Setup;
        if (!isAtStake || context.Instance.CustomObjective is not null)
        {
            return;
        }

        var beginning = context.BestSequence.AsSpan(0, UpToLastLateJob(context.BestSequence));
        if (beginning.Length > sequence.Length / 2)
        {
            return;
        }

        Array.Clear(_isTaken);
        foreach (var job in beginning)
        {
            _isTaken[job] = true;
        }

        for (int from = sequence.Length - 1, to = from; from >= 0; from--)
        {
            if (!_isTaken[sequence[from]])
            {
                sequence[to--] = sequence[from];
            }
        }

        beginning.CopyTo(sequence);
    }

    private int UpToLastLateJob(int[] sequence)
    {
        var machine = new Prefix(_data);
        var length = 0;
        for (var position = 0; position < sequence.Length; position++)
        {
            var before = machine.Tardiness;
            machine.Append(_data, sequence[position]);
            length = machine.Tardiness > before ? position + 1 : length;
        }

        return length;
    }
}
