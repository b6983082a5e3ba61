namespace SetupScheduling.Tests.Solvers;

public class ReplanTests
{
    private static Instance Orders(params Job[] jobs)
    {
        var builder = new InstanceBuilder().WithFamilySetups(["red", "white"], [[0, 30], [10, 0]], [5, 7]);
        Array.ForEach(jobs, job => builder.AddJob(job));
        return builder.Build();
    }

    private static Job Order(string id, string family, long due) => new(id, 20) { Family = family, Due = due };

    private static Schedule Running => Evaluator.BuildSchedule(Orders(Order("A", "red", 30), Order("B", "red", 900), Order("C", "white", 900), Order("D", "white", 900)), [0, 1, 2, 3]);

    [Fact]
    public void A_rush_order_follows_what_has_started_and_pays_the_current_changeover()
    {
        // A is finished and gone from the list, B is running, and D has been cancelled.
        var result = Scheduler.Replan(Running, Orders(Order("C", "white", 900), Order("B", "red", 900), Order("Rush", "white", 0)), now: 30);
        Assert.Equal([("A", 5, 25), ("B", 25, 45), ("Rush", 75, 95), ("C", 95, 115)], result.Schedule.Jobs.Select(job => (job.Job.Id, job.Start, job.End)));
    }

    [Fact]
    public void An_idle_machine_is_not_set_up_in_the_past()
    {
        var rush = Scheduler.Replan(Running, Orders(Order("Rush", "red", 0)), now: 500).Schedule.Jobs[^1];
        Assert.Equal(("Rush", 510), (rush.Job.Id, rush.Start));
    }

    [Fact]
    public void An_unknown_current_setup_is_an_error()
    {
        var changed = new InstanceBuilder().AddJob(Order("N", "blue", 0)).WithFamilySetups(["blue"], [[0]]).Build();
        Assert.Contains("from there to 'blue'", Assert.Throws<InputException>(() => Scheduler.Replan(Running, changed, now: 30)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void With_nothing_changed_the_past_stays_and_the_plan_gets_no_worse() => Prop.ForAll(Arbitraries.Scenarios(7), scenario =>
    {
        if (Scheduler.Solve(scenario.Instance).Schedule is not { IsValid: true, Jobs.Count: > 0 } running)
        {
            return;
        }

        var now = scenario.Seed % (running.Jobs[^1].End + 1);
        var replanned = Scheduler.Replan(running, scenario.Instance, now).Schedule;
        var started = running.Jobs.Count(job => job.SetupStart < now);
        Assert.Equal(running.Jobs.Take(started).Select(job => (job.Job.Id, job.End)), replanned.Jobs.Take(started).Select(job => (job.Job.Id, job.End)));
        Assert.Equal(Reference.Rank(scenario.Instance, running.Sequence), Reference.Rank(scenario.Instance, replanned.Sequence));
        Assert.Equal(running.WeightedTardiness, replanned.WeightedTardiness);
    }).Verify(500);
}
