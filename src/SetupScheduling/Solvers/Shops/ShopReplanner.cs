using SetupScheduling.Shops;

namespace SetupScheduling.Solvers;

/// <summary>Merges a shop's running schedule with a changed shop. <c>Scheduler.Replan</c> states the rules.</summary>
internal sealed class ShopReplanner
{
    private readonly ShopSchedule _running;
    private readonly Shop _changed;
    private readonly long _now;

    // The changed shop keeps its indices. Started jobs and their machines that it leaves out come after its own.
    private readonly List<Job> _jobs;
    private readonly List<long[]?> _durations;
    private readonly List<MachineDefinition> _machines;

    /// <summary>By started job, its machine.</summary>
    private readonly Dictionary<int, int> _startedOn = [];

    /// <summary>The machines that have begun a setup for a job that has not started.</summary>
    private readonly HashSet<int> _changedOver = [];

    public ShopReplanner(ShopSchedule running, Shop changed, long now)
    {
        (_running, _changed, _now) = (running, changed, now);
        var given = changed.Definition;
        (_jobs, _durations) = ([.. given.Jobs], [.. given.Durations]);
        _machines = [.. given.Machines.Select(NotBeforeNow)];
        for (var old = 0; old < running.Machines.Count; old++)
        {
            CarryOver(old);
        }

        CloseRemovedMachines();
        var merged = given with
        {
            Common = given.Common with { Jobs = [.. _jobs], Precedences = [.. changed.Precedences.Where(StillTies)] },
            Durations = [.. _durations],
            Machines = [.. _machines.Select(WithoutJobsStartedElsewhere)],
        };
        Shop = new Shop(new ShopPresentSetups(running.Shop, changed, merged, _changedOver).Apply());
        var endOf = Shop.Data.Past.ToDictionary(entry => entry.Key, entry => entry.Value.End);
        Notes.AddRange(RulesOfThePast.Notes(changed.JobList, endOf));
    }

    public Shop Shop { get; }

    /// <summary>By machine, the running order without what was cancelled. New jobs are missing.</summary>
    public int[][] OldOrder => [.. Shop.Machines.Select(machine => OldOrderOf(machine.Id).ToArray())];

    public List<string> Notes { get; } = [];

    private IEnumerable<int> OldOrderOf(string machine) => _running.Shop.IndexOfMachine(machine) is var old and >= 0
        ? _running.Machines[old].Jobs.Select(entry => Shop.IndexOf(entry.Job.Id)).Where(job => job >= 0)
        : [];

    private MachineDefinition NotBeforeNow(MachineDefinition machine) =>
        machine with { State = machine.State with { AvailableFrom = Math.Max(_now, machine.State.AvailableFrom) } };

    private void CarryOver(int old)
    {
        var (id, oldClock) = (_running.Shop.Machines[old].Id, _running.Shop.Data.Machines[old].Clock);
        var before = _running.Shop.Definition.SeenBy(old);
        var past = new RunningMachine(_running.Machines[old].Jobs, before, oldClock, _now);
        var index = _changed.IndexOfMachine(id);
        var isRemoved = index < 0;
        if (isRemoved && past.Started.Count == 0)
        {
            return;
        }

        if (isRemoved)
        {
            index = _machines.Count;
            _machines.Add(new MachineDefinition(id) { Downtime = oldClock.Downtimes.ToArray() });
        }

        var machine = _machines[index] with { Downtime = MergeDowntime(oldClock, _machines[index]) };
        var clock = new Clock(machine.Downtime);
        var state = past.State(machine.State.AvailableFrom, clock);
        if (past.Waiting is not null)
        {
            _changedOver.Add(index);
        }

        // What the running schedule knows of the machine's setup comes before what the changed shop says.
        var stated = past.Started.Count == 0 ? machine.State.SetUpFor : null;
        var setUpFor = isRemoved ? null : state.SetUpFor ?? stated;
        StartedJob[] history = [.. past.Started.Select(entry => Record(past, entry, index, clock))];
        _machines[index] = machine with { State = new MachineState(state.AvailableFrom, history, setUpFor) };
    }

    /// <summary>Up to now the downtime is as it was planned, so that started jobs keep their times.</summary>
    private (long From, long To)[] MergeDowntime(Clock old, MachineDefinition machine)
    {
        if (machine.Downtime.Any(stop => old.WorkAt(Math.Min(stop.To, _now)) > old.WorkAt(stop.From)))
        {
            Notes.Add($"'{machine.Id}' has downtime before now that the running schedule lacks. It moves no job.");
        }

        var begun = old.Downtimes.ToArray().Where(stop => stop.From < _now);
        List<(long From, long To)> merged = [.. begun.Select(stop => (stop.From, Math.Min(stop.To, _now)))];
        foreach (var (from, to) in machine.Downtime.Where(stop => stop.To > _now))
        {
            if (from <= _now && merged is [.., var last] && last.To == _now)
            {
                merged[^1] = (last.From, to);
            }
            else
            {
                merged.Add((Math.Max(from, _now), to));
            }
        }

        return [.. merged];
    }

    private StartedJob Record(RunningMachine past, ScheduledJob entry, int machine, Clock clock)
    {
        var index = _changed.IndexOf(entry.Job.Id);
        var job = entry.Job;
        if (index < 0)
        {
            index = _jobs.Count;
            _jobs.Add(job);
            _durations.Add(null);
        }
        else
        {
            var duration = machine < _changed.Machines.Count ? _changed.Duration(machine, index) : null;
            job = _jobs[index] with { Duration = duration ?? entry.Job.Duration };
        }

        _jobs[index] = past.AsItRan(job, entry);
        _durations[index] = [.. Enumerable.Repeat(ShopDefinition.CannotRun, machine), _jobs[index].Duration];
        _startedOn[index] = machine;
        return new StartedJob(index, entry.SetupStart, entry.Setup, past.StartOf(entry, clock));
    }

    /// <summary>A removed machine stays for the sake of its started jobs, and must take no other.</summary>
    private void CloseRemovedMachines()
    {
        var count = _changed.Machines.Count;
        for (var job = 0; job < _jobs.Count && _machines.Count > count; job++)
        {
            _durations[job] ??= [.. Enumerable.Repeat(_jobs[job].Duration, count)];
        }
    }

    /// <summary>A job that can no longer follow its predecessor on its machine is free once that has ended.</summary>
    private bool StillTies(Precedence pair)
    {
        if (!_startedOn.TryGetValue(pair.Before, out var machine) || _startedOn.ContainsKey(pair.After)
            || (machine < _changed.Machines.Count && _changed.Data.MayRun(pair.After, machine)))
        {
            return true;
        }

        var start = Array.Find(_machines[machine].State.Started, entry => entry.Job == pair.Before).Start;
        var hasEnded = new Clock(_machines[machine].Downtime).Finish(start, _jobs[pair.Before].Duration) <= _now;
        if (hasEnded)
        {
            var (first, second) = (_jobs[pair.Before].Id, _jobs[pair.After].Id);
            Notes.Add($"'{first}' has ended on '{_machines[machine].Id}', so '{second}' may run on another machine.");
        }

        return !hasEnded;
    }

    private MachineDefinition WithoutJobsStartedElsewhere(MachineDefinition machine, int index)
    {
        bool Stays(int job) => _startedOn.GetValueOrDefault(job, index) == index;
        foreach (var job in machine.Frozen.Where(job => !Stays(job)))
        {
            Notes.Add($"'{_jobs[job].Id}' has already started on '{_machines[_startedOn[job]].Id}', and stays there.");
        }

        return machine with
        {
            Frozen = Array.FindAll(machine.Frozen, Stays),
            State = machine.State with { Started = Array.FindAll(machine.State.Started, entry => Stays(entry.Job)) },
        };
    }
}
