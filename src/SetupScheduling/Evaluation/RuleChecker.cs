namespace SetupScheduling;

/// <summary>Puts the rules that a sequence breaks into words.</summary>
internal static class RuleChecker
{
    public static List<Violation> List(Instance instance, int[] sequence, ScheduledJob[] times)
    {
        var data = instance.Data;
        var violations = new List<Violation>();
        var done = new bool[sequence.Length];
        var frozenPlace = data.Frozen.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        for (var position = 0; position < sequence.Length; position++)
        {
            var index = sequence[position];
            var job = instance.Jobs[index];
            void Add(RuleKind rule, FormattableString fault) =>
                violations.Add(new Violation(rule, job, $"'{job.Id}' {FormattableString.Invariant(fault)}."));

            if (frozenPlace.TryGetValue(index, out var place) && place != position)
            {
                Add(RuleKind.Frozen, $"is frozen at position {place + 1} but runs at position {position + 1}");
            }

            if (position == 0 && instance.InitialSetupTime(index) is null)
            {
                Add(RuleKind.ForbiddenChangeover, $"may not run first");
            }
            else if (position > 0 && instance.SetupTime(sequence[position - 1], index) is null)
            {
                Add(RuleKind.ForbiddenChangeover, $"may not directly follow '{times[position - 1].Job.Id}'");
            }

            foreach (var predecessor in data.Graph.Predecessors[index].Where(predecessor => !done[predecessor]))
            {
                Add(RuleKind.Precedence, $"must run after '{instance.Jobs[predecessor].Id}'");
            }

            if (times[position].End > job.Deadline)
            {
                var excess = instance.LengthOf((Int128)times[position].End - job.Deadline.Value);
                Add(RuleKind.Deadline, $"misses {instance.ItsDeadline(job)} by {excess}");
            }

            done[index] = true;
        }

        return violations;
    }
}
