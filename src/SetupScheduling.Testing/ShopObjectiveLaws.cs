namespace SetupScheduling.Testing;

/// <summary>Holds an objective to its laws on what a shop gives it: the jobs of all machines, interleaved.</summary>
internal static class ShopObjectiveLaws
{
    private const int Schedules = 4;

    public static string? FindBreach(Shop shop, IObjective objective)
    {
        if (objective.Divisor >= 1 && !ObjectiveLaws.Accepts(() => shop.WithObjective(objective)))
        {
            return null;
        }

        // The laws call the objective itself, since building a schedule allocates.
        var recorder = new Recorder();
        var recorded = shop.WithObjective(recorder);
        var random = new RandomSource(shop.Jobs.Count);
        var names = new List<string>();
        for (var count = 0; count < Schedules; count++)
        {
            var schedule = ShopEvaluator.BuildSchedule(recorded, DrawSequences(shop, random));
            names.Add(string.Join(" ", schedule.Sequences.Select(Scenario.Show)));
        }

        return ObjectiveLaws.FindBreach(
            objective, names, index => objective.Evaluate(recorder.Calls[index].Jobs, recorder.Calls[index].Instance));
    }

    /// <summary>Each job is on a machine that can run it. Other rules may be broken, as they are in a search.</summary>
    private static List<int>[] DrawSequences(Shop shop, RandomSource random)
    {
        List<int>[] sequences = [.. shop.Machines.Select(_ => new List<int>())];
        for (var job = 0; job < shop.Jobs.Count; job++)
        {
            var able = sequences.Where((_, machine) => shop.Duration(machine, job) is not null).ToList();
            var sequence = able[random.Next(able.Count)];
            sequence.Insert(random.Next(sequence.Count + 1), job);
        }

        return sequences;
    }

    private sealed class Recorder : IObjective
    {
        public List<(TimedJob[] Jobs, Instance Instance)> Calls { get; } = [];

        public long Evaluate(ReadOnlySpan<TimedJob> jobs, Instance instance)
        {
            Calls.Add((jobs.ToArray(), instance));
            return 0;
        }
    }
}
