using SetupScheduling;

var book = InstanceGenerator.Plant(jobs: 60, seed: 1, load: 1.1);
var options = new SolveOptions { Generations = 300, Threads = 1 };

var instance = book.WithObjective(new SquaredTardiness());
var result = Scheduler.Solve(instance, options);
Console.WriteLine(result.Schedule.ObjectiveValue);

var usual = Evaluator.BuildSchedule(instance, [.. Scheduler.Solve(book, options).Schedule.Sequence]);
Console.WriteLine($"Better than the default's schedule: {result.Schedule.ObjectiveValue < usual.ObjectiveValue}");

internal sealed class SquaredTardiness : IObjective
{
    public long Evaluate(ReadOnlySpan<TimedJob> jobs, Instance instance)
    {
        long sum = 0;
        foreach (var job in jobs)
            sum += job.Tardiness * job.Tardiness;
        return sum;
    }
}
