using SetupScheduling;

var shop = new ShopBuilder()
    .AddMachine("L1")
    .AddMachine("L2")
    .AddDowntime("L2", from: 120, to: 180)
    .AddJob(new Job("A", Duration: 50) { Family = "white", Due = 60 }) // on any machine
    .AddJob(new Job("B", Duration: 30) { Family = "black", Due = 200 })
    .AddJob(new Job("C", Duration: 0) { Family = "white", Due = 110 }, ("L1", 40), ("L2", 70))
    .AddJob(new Job("D", Duration: 0) { Family = "black", Due = 50 }, ("L2", 45)) // only on L2
    .WithFamilySetups(["white", "black"], [[0, 10], [45, 0]])
    .WithObjective(Objective.TardinessThenSetup)
    .Build();

var result = Scheduler.Solve(shop);
foreach (var machine in result.Schedule.Machines)
    foreach (var entry in machine.Jobs)
        Console.WriteLine($"{machine.Machine.Id}: {entry.Job.Id} from {entry.Start} to {entry.End}");

var changed = shop.ToBuilder()
    .AddDowntime("L1", from: 30, to: 400)
    .AddJob(new Job("Rush", Duration: 20) { Family = "black", Deadline = 70 })
    .Build();
var replanned = Scheduler.Replan(result.Schedule, changed, now: 30);

Console.WriteLine($"After the breakdown: {replanned.Status}");
foreach (var machine in replanned.Schedule.Machines)
    Console.WriteLine(machine);
