using System.Globalization;

namespace SetupScheduling;

/// <summary>Seeded random instances. The same arguments give the same instance. Thread-safe.</summary>
/// <remarks>
/// Where a scheme has them, the tardiness factor (0 to 1) moves the due dates earlier, and the due date range (0 to 1)
/// spreads them, both as shares of the expected length of the schedule.
/// </remarks>
public static class InstanceGenerator
{
    /// <summary>
    /// Unweighted jobs as in Rubin and Ragatz (1995): normal durations around 100, setups from 0 to 20.
    /// </summary>
    /// <param name="jobs">The number of jobs, up to 5,000.</param>
    /// <param name="seed">Picks the instance.</param>
    /// <param name="tardinessFactor">The published set uses 0.2 and 0.6.</param>
    /// <param name="dueDateRange">The published set uses 0.2 and 0.9.</param>
    /// <param name="durationDeviation">
    /// The standard deviation of durations, up to 100. The published set uses 5 and 25.
    /// </param>
    public static Instance Ragatz(
        int jobs, long seed, double tardinessFactor = 0.6, double dueDateRange = 0.2, double durationDeviation = 25)
    {
        Check(jobs, Instance.MaxSetupTableSize, tardinessFactor, dueDateRange);
        Check(durationDeviation, 100, "the duration deviation");
        var random = new RandomSource(seed);
        var builder = new InstanceBuilder();
        for (var job = 1; job <= jobs; job++)
        {
            var normal = random.NextNormal();
            builder.AddJob(new Job(Id(job), Math.Max(1, (long)Math.Round(100 + (durationDeviation * normal))))
            {
                Due = UniformDue(random, 110.0 * jobs, tardinessFactor, dueDateRange),
            });
        }

        return builder.ComputeJobSetups((_, _) => random.Next(21), _ => random.Next(21)).Build();
    }

    /// <summary>Weighted jobs as in Cicirello (2003): durations from 50 to 150, weights from 0 to 9.</summary>
    /// <param name="jobs">The number of jobs, up to 5,000.</param>
    /// <param name="seed">Picks the instance.</param>
    /// <param name="tardinessFactor">The published set uses 0.3, 0.6 and 0.9.</param>
    /// <param name="dueDateRange">The published set uses 0.25 and 0.75.</param>
    /// <param name="setupSeverity">
    /// Mean setup over mean duration, up to 100. The published set uses 0.25 and 0.75.
    /// </param>
    public static Instance Cicirello(
        int jobs, long seed, double tardinessFactor = 0.6, double dueDateRange = 0.25, double setupSeverity = 0.25)
    {
        Check(jobs, Instance.MaxSetupTableSize, tardinessFactor, dueDateRange);
        var setupLimit = SetupLimit(setupSeverity);
        var random = new RandomSource(seed);
        var builder = new InstanceBuilder();

        // A good order meets about 0.3 of the mean setup; this gives the published files' 6,450 for 60 jobs.
        var makespan = jobs * 100 * (1 + (0.3 * setupSeverity));
        var meanDue = (1 - tardinessFactor) * makespan;
        for (var job = 0; job < jobs; job++)
        {
            var reach = random.NextDouble() < tardinessFactor ? -meanDue : makespan - meanDue;
            builder.AddJob(new Job(Id(job), random.Next(50, 151))
            {
                Weight = random.Next(10),
                Due = (long)(meanDue + (reach * dueDateRange * random.NextDouble())),
            });
        }

        return builder.ComputeJobSetups((_, _) => random.Next(setupLimit), _ => random.Next(setupLimit)).Build();
    }

    /// <summary>
    /// Weighted jobs in families, with no setup inside a family: durations from 50 to 150, weights from 1 to 10.
    /// </summary>
    /// <param name="jobs">The number of jobs, up to 20,000.</param>
    /// <param name="families">The number of families, from 1 to 5,000.</param>
    /// <param name="seed">Picks the instance.</param>
    /// <param name="tardinessFactor">0.6 is tight, 0.2 loose.</param>
    /// <param name="dueDateRange">The width of the due dates' uniform distribution.</param>
    /// <param name="setupSeverity">Mean setup between families over mean duration, up to 100.</param>
    public static Instance Families(int jobs, int families, long seed, double tardinessFactor = 0.6, double dueDateRange = 0.6, double setupSeverity = 1)
    {
        Check(jobs, Instance.MaxJobs, tardinessFactor, dueDateRange);
        var setupLimit = SetupLimit(setupSeverity);
        if (families < 1)
        {
            throw new InputException("there must be at least one family");
        }

        var random = new RandomSource(seed);
        var setups = SetupTable.From(
            families, (from, to) => from == to ? 0 : random.Next(setupLimit), _ => random.Next(setupLimit));
        var names = Enumerable.Range(1, families).Select(family => "F" + Id(family)).ToArray();
        var builder = new InstanceBuilder().WithSetups(setups, names);
        for (var job = 1; job <= jobs; job++)
        {
            builder.AddJob(new Job("J" + Id(job), random.Next(50, 151))
            {
                Weight = random.Next(1, 11),
                Family = names[random.Next(families)],
                Due = UniformDue(random, jobs * 100 * (1 + (0.1 * setupSeverity)), tardinessFactor, dueDateRange),
            });
        }

        return builder.Build();
    }

    /// <summary>
    /// An order book shaped like a plant's, in minutes of 960-minute days, under
    /// <see cref="Objective.TardinessThenSetup"/>. A few families are common and many rare. Durations are log-normal
    /// around 37, weights 1, 2 or 5, and due dates at the end of a day, 3 % of them overdue. A changeover takes 10,
    /// plus up to 90 for washing and 45 for another tool.
    /// </summary>
    /// <param name="jobs">The number of orders, up to 20,000.</param>
    /// <param name="seed">Picks the instance.</param>
    /// <param name="load">
    /// The work over the time up to the last due date, from 0.1 to 10. 0.85 is light, 1.1 heavy.
    /// </param>
    /// <param name="slackDays">
    /// Days added to every due date, up to 1,000. With 3, a light book is nearly all on time.
    /// </param>
    /// <param name="rules">
    /// Adds releases on 40 % of the orders, deadlines on 10 % and a precedence for every sixth, and forbids the longest
    /// washes. A valid schedule always exists.
    /// </param>
    /// <param name="families">From 1 to 5,000. Default: 1.5 times the square root of the number of orders.</param>
    public static Instance Plant(
        int jobs, long seed, double load = 0.85, int slackDays = 0, bool rules = false, int? families = null)
    {
        Check(jobs, Instance.MaxJobs, "the number of jobs");
        Check(load, 10, "the load", min: 0.1);
        Check(slackDays, 1000, "the slack in days");
        var familyCount = families ?? Math.Max(1, (int)Math.Round(1.5 * Math.Sqrt(jobs)));
        Check(familyCount, Instance.MaxSetupTableSize, "the number of families", min: 1);
        return new PlantGenerator(familyCount, new RandomSource(seed)).Draw(jobs, load, slackDays, rules);
    }

    private static string Id(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static long UniformDue(RandomSource random, double makespan, double tardinessFactor, double range) =>
        (long)Math.Round(makespan * (1 - tardinessFactor + (range * (random.NextDouble() - 0.5))));

    private static int SetupLimit(double severity)
    {
        Check(severity, 100, "the setup severity");
        return (int)(200 * severity) + 1;
    }

    private static void Check(int jobs, int maxJobs, double tardinessFactor, double dueDateRange)
    {
        Check(jobs, maxJobs, "the number of jobs");
        Check(tardinessFactor, 1, "the tardiness factor");
        Check(dueDateRange, 1, "the due date range");
    }

    private static void Check(double value, double max, string name, double min = 0)
    {
        if (!(value >= min && value <= max))
        {
            throw new InputException(FormattableString.Invariant($"{name} must be from {min} to {max}, not {value}"));
        }
    }
}
