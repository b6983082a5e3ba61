namespace SetupScheduling.Solvers;

/// <summary>
/// Merges a running schedule with a changed order list. <see cref="Scheduler.Replan"/> states the rules.
/// </summary>
internal static class Replanner
{
    public static (Instance Instance, int[] OldOrder) Merge(Schedule running, Instance changed, long now)
    {
        var started = running.Jobs.TakeWhile(entry => entry.SetupStart < now).Select(entry => entry.Job).ToList();
        var startedIds = started.Select(job => job.Id).ToHashSet();

        // The changed list keeps its indices, and started jobs that it leaves out come after it.
        List<Job> jobs = [.. changed.Jobs, .. started.Where(job => changed.IndexOf(job.Id) < 0)];
        var setups = new MergedSetups(running.Instance, changed, jobs, started);
        var builder = new InstanceBuilder().WithName(changed.Name).WithObjective(changed.Objective);
        var startOf = running.Jobs.Take(started.Count).ToDictionary(entry => entry.Job.Id, entry => entry.Start);
        foreach (var job in jobs)
        {
            // The past is no longer negotiable, and nothing new can be set up in it.
            builder.AddJob(startOf.TryGetValue(job.Id, out var start)
                ? job with { Release = start, Deadline = null }
                : job with { Release = Math.Max(job.Release, now == 0 ? 0 : now + setups.AfterLastStarted(job)) });
        }

        setups.ApplyTo(builder);
        foreach (var (before, after) in changed.Precedences.Select(pair => (changed.Jobs[pair.Before].Id, changed.Jobs[pair.After].Id)))
        {
            if (!startedIds.Contains(after) || !startedIds.Contains(before))
            {
                builder.AddPrecedence(before, after);
            }
        }

        foreach (var id in started.Select(job => job.Id).Union(changed.Frozen.Select(job => changed.Jobs[job].Id)))
        {
            builder.Freeze(id);
        }

        var instance = builder.Build();
        int[] oldOrder = [.. running.Jobs.Select(entry => instance.IndexOf(entry.Job.Id)).Where(job => job >= 0).Union(Enumerable.Range(0, jobs.Count))];
        return (instance, oldOrder);
    }

    /// <summary>
    /// Setups by name (a family's, or a job's id): from the changed list where it has both ends, else from the running
    /// one.
    /// </summary>
    private sealed class MergedSetups(Instance old, Instance changed, List<Job> jobs, List<Job> started)
    {
        private readonly bool _byFamily = changed.Families.Count > 0;
        private readonly Dictionary<string, int> _oldClasses = Classes(old);
        private readonly Dictionary<string, int> _newClasses = Classes(changed);

        public long AfterLastStarted(Job job) => !changed.HasSetups ? 0 : Time(started.Count > 0 ? Key(started[^1]) : null, Key(job), isNeeded: true) ?? 0;

        public void ApplyTo(InstanceBuilder builder)
        {
            if (changed.HasSetups)
            {
                var keys = (_byFamily ? changed.Families.Union(jobs.Select(Key)) : jobs.Select(Key)).ToList();
                var table = SetupTable.From(keys.Count, (from, to) => Time(keys[from], keys[to], isNeeded: false), to => Time(null, keys[to], isNeeded: false));
                builder.WithSetups(table, _byFamily ? keys : null);
            }
        }

        private static Dictionary<string, int> Classes(Instance instance) =>
            (instance.Families.Count > 0 ? instance.Families : instance.HasSetups ? instance.Jobs.Select(job => job.Id) : []).Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        private string Key(Job job) => (_byFamily ? job.Family : job.Id) ?? throw new InputException($"job '{job.Id}' has started and has no family, but the changed setups are by family");

        /// <summary>
        /// A null source is the initial state, which is the running schedule's own once anything has started.
        /// </summary>
        private long? Time(string? from, string to, bool isNeeded)
        {
            var oldFirst = from is null && started.Count > 0;
            foreach (var (instance, classes) in (ReadOnlySpan<(Instance, Dictionary<string, int>)>)[oldFirst ? (old, _oldClasses) : (changed, _newClasses), oldFirst ? (changed, _newClasses) : (old, _oldClasses)])
            {
                var row = instance.Data.Setups.Boundary;
                if ((from is null || classes.TryGetValue(from, out row)) && classes.TryGetValue(to, out var column))
                {
                    return instance.Data.Setups.Find(row, column);
                }
            }

            return isNeeded ? throw new InputException($"the machine is set up for '{from}', but no setup from there to '{to}' is known; keep '{from}' in the changed instance") : 0;
        }
    }
}
