using System.Runtime.CompilerServices;

namespace SetupScheduling;

/// <summary>Costs and checks given sequences. Thread-safe.</summary>
public static class Evaluator
{
    /// <summary>The cost of a sequence, in O(jobs + precedences) time and without allocating.</summary>
    /// <exception cref="ArgumentException">The sequence is not a permutation of the job indices.</exception>
    public static Cost Evaluate(Instance instance, ReadOnlySpan<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Permutation.Require(sequence, instance.Data.Count, nameof(sequence));
        return EvaluateTrusted(instance, sequence);
    }

    /// <summary>The times of each job of a sequence, and each rule that it breaks.</summary>
    /// <exception cref="ArgumentException">The sequence is not a permutation of the job indices.</exception>
    public static Schedule BuildSchedule(Instance instance, IReadOnlyList<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var data = instance.Data;
        var order = Permutation.Copy(sequence, data.Count, nameof(sequence));
        var started = instance.Definition.Machine.Started.ToDictionary(entry => entry.Job);
        var jobs = new ScheduledJob[order.Length];
        var prefix = new Prefix(data);
        foreach (var (position, index) in order.Index())
        {
            var (job, before) = (instance.Jobs[index], prefix);
            prefix.Append(data, index);
            jobs[position] = started.TryGetValue(index, out var past)
                ? new ScheduledJob(job, past.SetupStart, past.Setup, past.Start + job.Duration)
                : new ScheduledJob(
                    job, data.Origin + before.Time, prefix.Setup - before.Setup, data.Origin + prefix.Time);
        }

        var violations = prefix.Violation > 0 || CountOrderBreaches(data, order) > 0
            ? RuleChecker.List(instance, order, jobs)
            : [];
        return new Schedule(instance, order, jobs, prefix.Tardiness, prefix.Setup, violations);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Cost EvaluateTrusted(Instance instance, ReadOnlySpan<int> sequence)
    {
        var data = instance.Data;
        var prefix = new Prefix(data);
        foreach (var job in sequence)
        {
            prefix.Append(data, job);
        }

        prefix.Violation += data.HasOrderRules ? OrderViolation(data, sequence) : 0;
        return prefix.ToCost(instance.Objective);
    }

    internal static long OrderViolation(ProblemData data, ReadOnlySpan<int> sequence) =>
        data.BreachPenalty * CountOrderBreaches(data, sequence);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountOrderBreaches(ProblemData data, ReadOnlySpan<int> sequence)
    {
        var breaches = 0;
        for (var position = 0; position < data.Frozen.Length; position++)
        {
            breaches += sequence[position] == data.Frozen[position] ? 0 : 1;
        }

        if (!data.Graph.IsEmpty)
        {
            Span<bool> done = stackalloc bool[sequence.Length];
            foreach (var job in sequence)
            {
                foreach (var predecessor in data.Graph.Predecessors[job])
                {
                    breaches += done[predecessor] ? 0 : 1;
                }

                done[job] = true;
            }
        }

        return breaches;
    }
}
