namespace SetupScheduling.Testing;

/// <summary>The laws of an objective.</summary>
internal sealed class ObjectiveLaws
{
    private const int RoundsOnEachThread = 20;

    /// <summary>The least of several counts is free of what the runtime allocates once.</summary>
    private const int AllocationTrials = 3;

    private readonly Instance _instance;
    private readonly int[][] _sequences;
    private readonly long[] _values;

    private ObjectiveLaws(Instance instance, Scenario scenario)
    {
        _instance = instance;
        _sequences = [.. scenario.Population.Select(sequence => sequence.ToArray())];
        _values = Array.ConvertAll(_sequences, ValueOf);
    }

    public static string? FindBreach(Scenario scenario, IObjective objective)
    {
        if (objective.Divisor < 1)
        {
            return $"Law 'has a positive divisor': it is {objective.Divisor}";
        }

        if (Under(objective, scenario.Instance) is not { } instance)
        {
            return null;
        }

        var laws = new ObjectiveLaws(instance, scenario);
        return laws.FindOtherValue("depends on the jobs alone") ?? laws.FindAllocation() ?? laws.FindRace();
    }

    /// <summary>Null where a built-in objective refuses an instance whose times could overflow it.</summary>
    private static Instance? Under(IObjective objective, Instance instance)
    {
        try
        {
            return instance.WithObjective(objective);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private long ValueOf(int[] sequence) => Evaluator.Evaluate(_instance, sequence).Measure;

    /// <summary>Backwards, so that each call follows another one than it did at first.</summary>
    private string? FindOtherValue(string law)
    {
        for (var index = _sequences.Length - 1; index >= 0; index--)
        {
            var again = ValueOf(_sequences[index]);
            if (again != _values[index])
            {
                return $"Law '{law}': {Scenario.Show(_sequences[index])} first gave {_values[index]}, then {again}";
            }
        }

        return null;
    }

    private string? FindAllocation()
    {
        long Allocated(int trial)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            ValueOf(_sequences[0]);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        var bytes = Enumerable.Range(0, AllocationTrials).Min(Allocated);
        return bytes > 0 ? $"Law 'allocates nothing': one evaluation took {bytes} bytes" : null;
    }

    /// <summary>A race may go unseen, but none is reported that is not there.</summary>
    private string? FindRace()
    {
        using var start = new Barrier(participantCount: 2);
        string? Work()
        {
            start.SignalAndWait();
            var rounds = Enumerable.Range(0, RoundsOnEachThread).Select(_ => FindOtherValue("is thread-safe"));
            return rounds.FirstOrDefault(breach => breach is not null);
        }

        var other = Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var own = Work();
        return other.GetAwaiter().GetResult() ?? own;
    }
}
