namespace SetupScheduling.Tests.Problems;

public class InstanceTests
{
    private static InstanceBuilder TwoJobs() =>
        new InstanceBuilder().AddJob(new Job("A", 5) { Family = "x" }).AddJob(new Job("B", 3) { Family = "y" });

    [Fact]
    public void Bad_data_is_refused_with_its_cause()
    {
        (string Cause, Func<InstanceBuilder, InstanceBuilder> Spoil)[] cases =
        [
            ("duplicate job id 'A'", builder => builder.AddJob(new Job("A", 1))),
            ("negative duration", builder => builder.AddJob(new Job("C", -1))),
            ("negative weight", builder => builder.AddJob(new Job("C", 1) { Weight = -1 })),
            ("negative release", builder => builder.AddJob(new Job("C", 1) { Release = -1 })),
            ("blank", builder => builder.AddJob(new Job(" ", 1))),
            ("row 2 of the setup matrix has 1", builder => builder.WithJobSetups([[0, 1], [1]])),
            ("cannot be negative", builder => builder.WithJobSetups([[0, -1], [1, 0]])),
            ("2 jobs, but the setups are for 1", builder => builder.WithJobSetups([[0]])),
            ("family 'y'", builder => builder.WithFamilySetups(["x"], [[0]])),
            ("listed twice", builder => builder.WithFamilySetups(["x", "x"], [[0, 1], [1, 0]])),
            ("'Z', which does not exist", builder => builder.AddPrecedence("A", "Z")),
            ("frozen twice", builder => builder.Freeze("A").Freeze("A")),
            ("overflow", builder => builder.AddJob(new Job("C", 1L << 40) { Due = 0, Weight = 1L << 30 })),
            ("overflow", builder => builder.AddJob(new Job("C", long.MaxValue)).AddJob(new Job("D", long.MaxValue))),
            ("overflow", builder => builder.AddJob(new Job("C", 1) { Due = long.MinValue })),
        ];
        Assert.All(cases, entry =>
        {
            var error = Assert.Throws<InputException>(() => entry.Spoil(TwoJobs()).Build());
            Assert.Contains(entry.Cause, error.Message, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void Sizes_are_limited()
    {
        var builder = new InstanceBuilder();
        for (var job = 0; job < 20_000; job++)
        {
            builder.AddJob(new Job($"J{job}", 1));
        }

        Assert.Equal(20_000, builder.Build().Jobs.Count);
        Assert.Throws<InputException>(() => builder.AddJob(new Job("one more", 1)));
        Assert.Throws<InputException>(() => builder.ComputeJobSetups((_, _) => 1));
    }

    [Fact]
    public void An_instance_does_not_follow_its_builder_or_its_inputs()
    {
        long?[][] matrix = [[0, 9], [null, 0]];
        var builder = TwoJobs().WithFamilySetups(["x", "y"], matrix, [0, 4]);
        var instance = builder.Build();
        matrix[0][1] = 1;
        builder.AddJob(new Job("C", 1)).AddPrecedence("A", "B");
        Assert.Equal((2, 0, -1), (instance.Jobs.Count, instance.Precedences.Count, instance.IndexOf("C")));
        Assert.Equal((9, null, 4), (instance.SetupTime(0, 1), instance.SetupTime(1, 0), instance.InitialSetupTime(1)));
        Assert.Equal(Objective.TardinessThenSetup, instance.WithObjective(Objective.TardinessThenSetup).Objective);
        Assert.Equal(Objective.Tardiness, instance.Objective);
    }

    [Fact]
    public void A_builder_can_start_from_an_instance()
    {
        Prop.ForAll(Arbitraries.Instances(), instance => instance.ToBuilder().Build().ToJson() == instance.ToJson())
            .Verify();
        var single = new InstanceBuilder().AddJob(new Job("A", 1)).Build();
        Assert.Equal(2, single.ToBuilder().AddJob(new Job("B", 1)).Build().Jobs.Count);
    }

    [Fact]
    public void Generators_repeat_and_keep_to_their_schemes()
    {
        Func<long, Instance>[] schemes =
        [
            seed => InstanceGenerator.Ragatz(30, seed),
            seed => InstanceGenerator.Cicirello(30, seed),
            seed => InstanceGenerator.Families(30, 4, seed),
        ];
        Assert.All(schemes, scheme => Assert.Equal(scheme(3).ToJson(), scheme(3).ToJson()));
        Assert.All(schemes, scheme => Assert.NotEqual(scheme(3).ToJson(), scheme(4).ToJson()));

        var ragatz = InstanceGenerator.Ragatz(400, 1, tardinessFactor: 0.6, dueDateRange: 0.2);
        Assert.InRange(ragatz.Jobs.Average(job => job.Duration), 95, 105);
        Assert.All(ragatz.Jobs, job => Assert.InRange(job.Due!.Value, 0.3 * 44_000, 0.5 * 44_000));
        Assert.Equal(20, Enumerable.Range(0, 400).Max(job => ragatz.SetupTime(0, job)));

        // The due dates of the published file with these parameters lie between 3,386 and 4,999 too.
        var cicirello = InstanceGenerator.Cicirello(60, 1, tardinessFactor: 0.3);
        Assert.All(cicirello.Jobs, job => Assert.InRange(job.Due!.Value, 3386, 4999));
        Assert.Throws<InputException>(() => InstanceGenerator.Cicirello(60, 1, tardinessFactor: double.NaN));
    }
}
