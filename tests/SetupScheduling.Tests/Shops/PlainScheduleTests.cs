namespace SetupScheduling.Tests.Shops;

public class PlainScheduleTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_machines_instance_gives_its_times_again_where_there_is_no_downtime(bool isReplanned)
    {
        var shop = ShopGenerator.Plant(30, 3, seed: 1, rules: true).WithObjective(new MakespanObjective());
        var options = new SolveOptions { Generations = 2, Threads = 1 };
        var schedule = Scheduler.Solve(shop, options).Schedule;
        schedule = isReplanned ? Scheduler.Replan(schedule, shop, now: 200, options).Schedule : schedule;
        var parts = schedule.Machines.Select((_, machine) => schedule.ScheduleOf(machine)).ToList();
        Assert.Equal(schedule.ObjectiveValue, parts.Max(part => part.ObjectiveValue));
        Assert.All(parts, part =>
        {
            var again = Evaluator.BuildSchedule(part.Instance, part.Sequence);
            Assert.Equal(part.Jobs.Select(job => job.ToString()), again.Jobs.Select(job => job.ToString()));
            Assert.Equal((part.IsValid, part.TotalSetup), (again.IsValid, again.TotalSetup));
        });
    }
}
