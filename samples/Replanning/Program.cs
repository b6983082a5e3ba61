using SetupScheduling;

var instance = new InstanceBuilder()
    .AddJob(new Job("A", Duration: 60) { Family = "white", Due = 100 })
    .AddJob(new Job("B", Duration: 60) { Family = "white", Due = 300 })
    .AddJob(new Job("C", Duration: 60) { Family = "black", Due = 400 })
    .WithFamilySetups(["white", "black"], [[0, 10], [45, 0]])
    .WithObjective(Objective.TardinessThenSetup)
    .Build();
var running = Scheduler.Solve(instance).Schedule;

var changed = instance.ToBuilder().AddJob(new Job("Rush", Duration: 30) { Family = "black", Deadline = 110 }).Build();
var replanned = Scheduler.Replan(running, changed, now: 20);

Console.WriteLine($"Before: {string.Join(", ", running.Jobs.Select(entry => entry.Job.Id))}");
Console.WriteLine(replanned.Schedule.IsValid
    ? $"After: {string.Join(", ", replanned.Schedule.Jobs.Select(entry => entry.Job.Id))}"
    : string.Join(Environment.NewLine, replanned.Notes));
