using SetupScheduling;

var instance = new InstanceBuilder()
    .AddJob(new Job("A", Duration: 50) { Family = "white", Due = 60 })
    .AddJob(new Job("B", Duration: 30) { Family = "black", Due = 70, Weight = 3 })
    .AddJob(new Job("C", Duration: 40) { Family = "white", Due = 150 })
    .WithFamilySetups(["white", "black"], [[0, 10], [45, 0]]) // row = from, column = to
    .Build();

var result = Scheduler.Solve(instance);
foreach (var entry in result.Schedule.Jobs)
    Console.WriteLine($"{entry.Job.Id}: {entry.Start} to {entry.End}, late by {entry.Tardiness}");

Console.WriteLine($"{result.Status}: weighted tardiness {result.Schedule.WeightedTardiness}");
