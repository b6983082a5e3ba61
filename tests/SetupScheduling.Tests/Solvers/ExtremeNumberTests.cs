namespace SetupScheduling.Tests.Solvers;

/// <summary>An order's place does not depend on the scale of numbers that have nothing to do with it.</summary>
public class ExtremeNumberTests
{
    public static TheoryData<string> Kinds => ["epoch", "release", "setup", "due date", "weight"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Making_an_extreme_number_a_thousand_times_larger_changes_nothing(string kind) =>
        Assert.All([1, 2, 3], seed =>
        {
            var book = BookOf(seed);
            var order = Solve(WithExtreme(book, kind, 1_000_000_000), generations: 30).Sequence;
            Assert.Equal(order, Solve(WithExtreme(book, kind, 1_000_000_000_000), generations: 30).Sequence);
        });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_extreme_number_leaves_the_other_jobs_as_well_placed(string kind)
    {
        int[] seeds = [1, 2, 3];
        long Total(Func<Instance, Instance> change) =>
            seeds.Sum(seed => Solve(change(BookOf(seed)), generations: 200).WeightedTardiness);

        // The search's own noise is a few percent. An extreme number that upsets its scales costs 20 % and more.
        Assert.InRange(Total(book => WithExtreme(book, kind, 1_700_000_000)), 0, 1.08 * Total(book => book));
    }

    private static Instance BookOf(int seed) => InstanceGenerator.Plant(160, seed, load: 1.1, rules: true);

    private static Schedule Solve(Instance instance, long generations)
    {
        var schedule = Scheduler.Solve(instance, new SolveOptions { Generations = generations, Threads = 1 }).Schedule;
        Assert.NotNull(Reference.Check(instance, schedule.Sequence));
        return schedule;
    }

    /// <summary>The book with all its dates moved, with the number for "forbidden", or with one more job.</summary>
    private static Instance WithExtreme(Instance book, string kind, long number)
    {
        var shift = kind == "epoch" ? number : 0;
        var builder = new InstanceBuilder().WithObjective(book.Objective);
        foreach (var job in book.Jobs)
        {
            var (due, release, deadline) = (job.Due + shift, job.Release + shift, job.Deadline + shift);
            builder.AddJob(job with { Due = due, Release = release, Deadline = deadline });
        }

        foreach (var (before, after) in book.Precedences)
        {
            builder.AddPrecedence(book.Jobs[before].Id, book.Jobs[after].Id);
        }

        var extra = new Job("extra", Duration: 1) { Family = book.Families[0] };
        var middle = book.Jobs.Max(job => job.Due) / 2;
        _ = kind switch
        {
            "release" => builder.AddJob(extra with { Release = number }),
            "due date" => builder.AddJob(extra with { Due = number }),
            "weight" => builder.AddJob(extra with { Due = middle, Weight = number }),
            _ => builder,
        };

        var table = book.Data.Setups;
        int[] families = [.. Enumerable.Range(0, book.Families.Count)];
        long? Setup(int from, int to) => table.Find(from, to) ?? (kind == "setup" ? number : null);
        var matrix = Array.ConvertAll(families, from => Array.ConvertAll(families, to => Setup(from, to)));
        var initial = Array.ConvertAll(families, to => Setup(table.Boundary, to));
        return builder.WithFamilySetups(book.Families, matrix, initial).Build();
    }
}
