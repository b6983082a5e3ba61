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

    private static Schedule Running =>
        Evaluator.BuildSchedule(
            Orders(Order("A", "red", 30), Order("B", "red", 900), Order("C", "white", 900), Order("D", "white", 900)),
            [0, 1, 2, 3]);

    [Fact]
    public void A_rush_order_follows_what_has_started_and_pays_the_current_changeover()
    {
        // A is finished and gone from the list, B is running, and D has been cancelled.
        var result = Scheduler.Replan(
            Running, Orders(Order("C", "white", 900), Order("B", "red", 900), Order("Rush", "white", 0)), now: 30);
        Assert.Equal(
            [("A", 5, 25), ("B", 25, 45), ("Rush", 75, 95), ("C", 95, 115)],
            result.Schedule.Jobs.Select(job => (job.Job.Id, job.Start, job.End)));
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
        Assert.Contains(
            "from there to 'blue'",
            Assert.Throws<InputException>(() => Scheduler.Replan(Running, changed, now: 30)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_job_that_only_waits_has_not_started()
    {
        Job first = new("A", 10), waiting = new("B", 10) { Release = 1000 }, rush = new("Rush", 10) { Deadline = 100 };
        var running = Evaluator.BuildSchedule(Plain(first, waiting), [0, 1]);
        string After(params Job[] jobs) => Times(Scheduler.Replan(running, Plain(jobs), now: 20));
        Assert.Equal("A 0-10, Rush 25-35, B 1000-1010", After(first, waiting, rush));
        Assert.Equal("A 0-10, Rush 25-35", After(first, rush));
    }

    [Fact]
    public void A_changeover_for_a_waiting_job_is_finished_and_leaves_the_machine_set_up_for_it()
    {
        Job[] jobs = [Order("A", "red", 900), Order("B", "white", 900) with { Release = 500 }];
        var running = Evaluator.BuildSchedule(Orders(jobs), [0, 1]);
        var changed = Orders([.. jobs, Order("Rush", "red", 0)]);
        var once = Scheduler.Replan(running, changed, now: 30);
        Assert.Equal("A 5-25, Rush 65-85, B 500-520", Times(once));
        Assert.Equal(Times(once), Times(Scheduler.Replan(once.Schedule, changed, now: 40)));
    }

    [Fact]
    public void A_way_round_by_a_flush_stays_open()
    {
        var instance = new InstanceBuilder()
            .AddJob(Order("Dark", "dark", 20)).AddJob(Order("Flush", "flush", 900)).AddJob(Order("White", "white", 65))
            .WithFamilySetups(["dark", "flush", "white"], [[0, 5, 100], [50, 0, 0], [50, 50, 0]])
            .Build();
        var replanned = Scheduler.Replan(Scheduler.Solve(instance).Schedule, instance, now: 10);
        Assert.Equal((0, SolveStatus.Optimal), (replanned.Schedule.WeightedTardiness, replanned.Status));
    }

    [Fact]
    public void After_the_plans_end_a_new_job_is_set_up_now_and_stays_open()
    {
        var changed = Orders(Order("New", "red", 900));
        var once = Scheduler.Replan(Running, changed, now: 500).Schedule;
        Assert.Equal((500, 10), (once.Jobs[^1].SetupStart, once.Jobs[^1].Setup));
        var twice = Scheduler.Replan(once, changed.ToBuilder().AddJob(Order("Rush", "white", 0)).Build(), now: 500);
        Assert.EndsWith("Rush 500-520, New 530-550", Times(twice), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(300L)]
    [InlineData(null)]
    public void The_past_is_fixed_whatever_its_changeovers_have_become(long? redToWhite)
    {
        var changed = Running.Instance.ToBuilder()
            .WithFamilySetups(["red", "white"], [[0, redToWhite], [10, 0]], [redToWhite, 7])
            .AddPrecedence("D", "A")
            .Build();
        var replanned = Scheduler.Replan(Running, changed, now: 80);
        Assert.Equal("A 5-25, B 25-45, C 75-95, D 95-115", Times(replanned));
        Assert.Equal((SolveStatus.Optimal, 35), (replanned.Status, replanned.Schedule.TotalSetup));
        Assert.Equal("'A' has already started, so 'D' can no longer run before it.", Assert.Single(replanned.Notes));
    }

    [Theory]
    [InlineData(50, "B 25-75, C 105-125")]
    [InlineData(1, "B 25-30, C 60-80")]
    public void Only_the_running_job_takes_a_new_duration(long duration, string times)
    {
        var jobs = Running.Instance.Jobs;
        var changed = Orders(jobs[0] with { Duration = duration }, jobs[1] with { Duration = duration }, jobs[2]);
        Assert.Equal($"A 5-25, {times}", Times(Scheduler.Replan(Running, changed, now: 30)));
    }

    [Fact]
    public void Few_open_jobs_are_proven_however_many_are_fixed()
    {
        var instance = InstanceGenerator.Cicirello(200, 1);
        var running = Evaluator.BuildSchedule(instance, [.. Enumerable.Range(0, 200)]);
        var options = new SolveOptions { Generations = 1 };
        Assert.Equal(SolveStatus.Optimal, Scheduler.Replan(running, instance, running.Jobs[^4].End, options).Status);
        var frozen = instance.Jobs.SkipLast(3).Aggregate(instance.ToBuilder(), (rest, job) => rest.Freeze(job.Id));
        Assert.Equal(SolveStatus.Optimal, Scheduler.Solve(frozen.Build(), options).Status);
    }

    [Fact]
    public void Computed_setups_extend_to_added_jobs_or_say_why_not()
    {
        var changed = Plain(new Job("A", 10)).ToBuilder().AddJob(new Job("B", 10)).Build();
        Assert.Equal((5, 5), (changed.SetupTime(0, 1), changed.SetupTime(1, 0)));
        long[] known = [3];
        var byArray = new InstanceBuilder().AddJob(new Job("A", 10)).ComputeJobSetups((_, to) => known[to]).Build();
        var error = Assert.Throws<InputException>(() => byArray.ToBuilder().AddJob(new Job("B", 10)).Build());
        Assert.Contains("call ComputeJobSetups again", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void With_nothing_changed_the_past_stays_and_the_plan_gets_no_worse() => ForAnyMoment((running, now) =>
    {
        var replanned = Scheduler.Replan(running, running.Instance, now).Schedule;
        static object Entry(ScheduledJob job) => (job.Job.Id, job.SetupStart, job.Setup, job.End);
        var past = running.Jobs.TakeWhile(job => job.Start < now).ToList();
        Assert.Equal(past.Select(Entry), replanned.Jobs.Take(past.Count).Select(Entry));
        Assert.True(replanned.IsValid);
        Assert.InRange(replanned.WeightedTardiness, 0, running.WeightedTardiness);
        Assert.All(replanned.Jobs.Skip(past.Count + 1), job => Assert.InRange(job.SetupStart, now, long.MaxValue));
    });

    [Fact]
    public void Two_replans_at_one_moment_equal_one() => ForAnyMoment((running, now) =>
    {
        var changed = WithOtherDueDates(running.Instance);
        var once = Scheduler.Replan(running, changed, now);
        var twice = Scheduler.Replan(once.Schedule, changed, now);
        Assert.Equal((Times(once), once.Schedule.Instance.ToJson()), (Times(twice), twice.Schedule.Instance.ToJson()));
    });

    [Fact]
    public void Every_algorithm_finds_the_best_order_of_the_open_jobs() =>
        ForAnyMoment(cases: 120, check: (running, now) =>
        {
            var changed = WithOtherDueDates(running.Instance);
            var first = Scheduler.Replan(running, changed, now).Schedule;
            var best = PlainOptimum(first);
            Assert.Equal(best, Scheduler.Solve(Helpers.Json(first.Instance.ToJson())).Schedule.WeightedTardiness);
            var memetic = SetupScheduling.Genetic.GeneticPresets.Memetic(first.Instance).Build();
            foreach (var algorithm in (Algorithm[])[Algorithms.Auto, Algorithms.Exact, Algorithms.CpSat, memetic])
            {
                var options = new SolveOptions { Algorithm = algorithm, Generations = 200, Threads = 1 };
                var result = Scheduler.Replan(running, changed, now, options);
                Assert.Equal((true, best), (result.Schedule.IsValid, result.Schedule.WeightedTardiness));
                Assert.Equal(result.Schedule.Jobs.Sum(job => job.Setup), result.Schedule.TotalSetup);
                Assert.InRange(result.LowerBound, 0, best);
            }
        });

    /// <summary>With one frozen job in place of the past, for the plain reference.</summary>
    private static long PlainOptimum(Schedule replanned)
    {
        var merged = replanned.Instance;
        var past = replanned.Jobs.Take(merged.Definition.Machine.Started.Length).ToList();
        var free = past.Select(job => job.End).Append(merged.AvailableFrom).Max();
        var open = replanned.Sequence.Skip(past.Count).ToList();
        var builder = new InstanceBuilder().AddJob(new Job("the past", free)).Freeze("the past");
        open.ForEach(job => builder.AddJob(merged.Jobs[job]));
        merged.Frozen.Skip(past.Count).ToList().ForEach(job => builder.Freeze(merged.Jobs[job].Id));
        foreach (var (before, after) in merged.Precedences.Where(pair => open.Contains(pair.Before)))
        {
            builder.AddPrecedence(merged.Jobs[before].Id, merged.Jobs[after].Id);
        }

        long? FromPresent(int job) =>
            past.Count == 0 ? merged.InitialSetupTime(job) : merged.SetupTime(replanned.Sequence[0], job);
        builder.ComputeJobSetups((from, to) =>
            to == 0 ? 0 : from == 0 ? FromPresent(open[to - 1]) : merged.SetupTime(open[from - 1], open[to - 1]));
        return Reference.Optimum(builder.Build())!.Value.Tardiness + past.Sum(job => job.Job.Weight * job.Tardiness);
    }

    private static Instance Plain(params Job[] jobs) =>
        jobs.Aggregate(new InstanceBuilder(), (rest, job) => rest.AddJob(job)).ComputeJobSetups((_, _) => 5).Build();

    private static string Times(SolveResult result) =>
        string.Join(", ", result.Schedule.Jobs.Select(job => $"{job.Job.Id} {job.Start}-{job.End}"));

    private static Instance WithOtherDueDates(Instance instance) => new(instance.Definition with
    {
        Jobs = [.. instance.Jobs.Select((job, index) => job with { Due = instance.Jobs[^(index + 1)].Due })],
    });

    private static void ForAnyMoment(Action<Schedule, long> check, int cases = 500) =>
        Prop.ForAll(Arbitraries.Scenarios(6), scenario =>
        {
            if (Scheduler.Solve(scenario.Instance).Schedule is { IsValid: true, Jobs.Count: > 0 } running)
            {
                check(running, scenario.Seed % (running.Jobs[^1].End + 2));
            }
        }).Verify(cases);
}
