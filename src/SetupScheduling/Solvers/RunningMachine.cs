using SetupScheduling.Shops;

namespace SetupScheduling.Solvers;

/// <summary>What one machine has done of its running schedule by now.</summary>
internal sealed class RunningMachine
{
    private readonly IReadOnlyList<ScheduledJob> _jobs;
    private readonly Definition _old;
    private readonly Clock _clock;
    private readonly long _now;

    /// <param name="jobs">The machine's part of the running schedule.</param>
    /// <param name="old">The setups and the state that it was made from.</param>
    /// <param name="clock">The downtime that it was made with.</param>
    /// <param name="now">The present.</param>
    public RunningMachine(IReadOnlyList<ScheduledJob> jobs, Definition old, Clock clock, long now)
    {
        (_jobs, _old, _clock, _now) = (jobs, old, clock, now);
        Started = [.. jobs.TakeWhile((entry, place) => place < old.Machine.Started.Length || HasBegun(entry))];
    }

    public List<ScheduledJob> Started { get; }

    /// <summary>The job that has not started, though the setup for it has; or null.</summary>
    public ScheduledJob? Waiting =>
        _jobs.ElementAtOrDefault(Started.Count) is { Setup: > 0 } next && next.SetupStart < _now ? next : null;

    /// <summary>Only the last started job can still get longer or shorter, and it cannot end in the past.</summary>
    public Job AsItRan(Job job, ScheduledJob entry)
    {
        var worked = _clock.WorkAt(_now) - _clock.WorkAt(entry.Start);
        var takesNewDuration = entry == Started[^1] && (entry.End > _now || job.Duration > worked);
        var shortest = Math.Min(entry.Job.Duration, worked);
        return job with
        {
            Duration = takesNewDuration ? Math.Max(job.Duration, shortest) : entry.Job.Duration,
            Release = Math.Clamp(entry.Start, 0, job.Release),
            Family = entry.Job.Family ?? job.Family,
        };
    }

    /// <summary>When a started job begins, if the setup that is under way pauses over another downtime.</summary>
    public long StartOf(ScheduledJob entry, Clock clock)
    {
        var from = Math.Max(entry.SetupStart, _now);
        var workLeft = _clock.WorkAt(entry.Start) - _clock.WorkAt(from);
        long StartOn(Clock own) => own.Begin(own.Finish(from, workLeft), entry.Job.Duration);
        return entry.Start < _now || StartOn(clock) == StartOn(_clock) ? entry.Start : StartOn(clock);
    }

    /// <summary>Without the started jobs.</summary>
    /// <param name="availableFrom">As the changed problem has it.</param>
    /// <param name="clock">The downtime as it is now, over which a setup that is under way pauses.</param>
    public MachineState State(long availableFrom, Clock clock)
    {
        var from = Math.Max(_now, availableFrom);
        if (Waiting is { } waiting)
        {
            var setupEnd = clock.Finish(waiting.SetupStart, waiting.Setup);
            return new MachineState(Math.Max(from, setupEnd), [], _old.KeyOf(waiting.Job));
        }

        var isStillPrepared = _old.Machine.SetUpFor is not null && Started.Count == _old.Machine.Started.Length;
        return isStillPrepared
            ? _old.Machine with { AvailableFrom = Math.Max(from, _old.Machine.AvailableFrom) }
            : new MachineState(from, []);
    }

    /// <summary>A setup commits the machine to its job, unless that job then has to wait.</summary>
    private bool HasBegun(ScheduledJob entry) =>
        entry.Start < _now || (entry.SetupStart < _now && _clock.Finish(entry.SetupStart, entry.Setup) == entry.Start);
}
