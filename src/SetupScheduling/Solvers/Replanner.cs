namespace SetupScheduling.Solvers;

/// <summary>
/// Merges a running schedule with a changed order list. <c>Scheduler.Replan</c> states the rules.
/// </summary>
internal sealed class Replanner
{
    private readonly Schedule _running;
    private readonly Instance _changed;
    private readonly List<ScheduledJob> _started;

    public Replanner(Schedule running, Instance changed, long now)
    {
        _running = running;
        _changed = changed;
        var before = running.Instance.Definition.Machine;
        _started = [.. running.Jobs.TakeWhile((entry, place) => place < before.Started.Length || HasBegun(entry, now))];

        // The changed list keeps its indices, and started jobs that it leaves out come after it.
        List<Job> jobs = [.. changed.Jobs];
        var history = new List<StartedJob>();
        foreach (var entry in _started)
        {
            var index = changed.IndexOf(entry.Job.Id);
            if (index < 0)
            {
                index = jobs.Count;
                jobs.Add(entry.Job);
            }

            jobs[index] = AsItRan(jobs[index], entry, now);
            history.Add(new StartedJob(index, entry.SetupStart, entry.Setup, entry.Start));
        }

        var machine = StateAt(now) with { Started = [.. history] };
        var merged = changed.Definition with { Jobs = [.. jobs], Machine = machine };
        Instance = new Instance(new PresentSetups(running.Instance, changed.Definition, merged).Apply());
        NoteRulesOfThePast();
    }

    public Instance Instance { get; }

    /// <summary>The running order without what was cancelled, and with new jobs at its end.</summary>
    public int[] OldOrder =>
    [
        .. _running.Jobs.Select(entry => Instance.IndexOf(entry.Job.Id))
            .Where(job => job >= 0)
            .Union(Enumerable.Range(0, Instance.Jobs.Count)),
    ];

    public List<string> Notes { get; } = [];

    /// <summary>A setup commits the machine to its job, unless that job then has to wait.</summary>
    private static bool HasBegun(ScheduledJob entry, long now) =>
        entry.Start < now || (entry.SetupStart < now && entry.SetupStart + entry.Setup == entry.Start);

    /// <summary>Only the last started job can still get longer or shorter, and it cannot end in the past.</summary>
    private Job AsItRan(Job job, ScheduledJob entry, long now)
    {
        var shortest = Math.Min(entry.End, now) - entry.Start;
        var takesNewDuration = entry == _started[^1] && (entry.End > now || job.Duration > now - entry.Start);
        return job with
        {
            Duration = takesNewDuration ? Math.Max(job.Duration, shortest) : entry.Job.Duration,
            Release = Math.Clamp(entry.Start, 0, job.Release),
            Family = entry.Job.Family ?? job.Family,
        };
    }

    private MachineState StateAt(long now)
    {
        var old = _running.Instance.Definition;
        var from = Math.Max(now, _changed.AvailableFrom);
        if (_running.Jobs.ElementAtOrDefault(_started.Count) is { Setup: > 0 } waiting && waiting.SetupStart < now)
        {
            return new MachineState(Math.Max(from, waiting.SetupStart + waiting.Setup), [], old.KeyOf(waiting.Job));
        }

        var isStillPrepared = old.Machine.SetUpFor is not null && _started.Count == old.Machine.Started.Length;
        return isStillPrepared
            ? old.Machine with { AvailableFrom = Math.Max(from, old.Machine.AvailableFrom) }
            : new MachineState(from, []);
    }

    private void NoteRulesOfThePast()
    {
        var endOf = Instance.Definition.Machine.Started
            .ToDictionary(entry => entry.Job, entry => entry.Start + Instance.Jobs[entry.Job].Duration);
        foreach (var (index, job) in _changed.Jobs.Index())
        {
            if (endOf.TryGetValue(index, out var end) && end > job.Deadline)
            {
                Notes.Add($"'{job.Id}' has already started, and misses {_changed.ItsDeadline(job)}.");
            }
        }

        foreach (var (before, after) in _changed.Precedences)
        {
            if (endOf.TryGetValue(after, out var end) && endOf.GetValueOrDefault(before, long.MaxValue) > end)
            {
                var (first, second) = (_changed.Jobs[before].Id, _changed.Jobs[after].Id);
                Notes.Add($"'{second}' has already started, so '{first}' can no longer run before it.");
            }
        }
    }
}
