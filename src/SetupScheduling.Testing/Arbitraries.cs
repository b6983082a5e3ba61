using FsCheck;
using FsCheck.Fluent;

namespace SetupScheduling.Testing;

/// <summary>FsCheck generators with shrinkers, for properties of your own. Thread-safe.</summary>
public static class Arbitraries
{
    /// <summary>
    /// Instances with job or family setups, zero durations and weights, and negative and missing due dates. A third
    /// have large times, of any magnitude up to the library's limit. They shrink to fewer and plainer jobs.
    /// </summary>
    /// <param name="maxJobs">The most jobs; the least is 0. Default: 12.</param>
    /// <param name="rules">The hard rules that may occur. Default: all.</param>
    public static Arbitrary<Instance> Instances(int maxJobs = 12, HardRules rules = HardRules.All)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxJobs);
        return Arb.From(
            Seeded(random => InstanceDraft.Draw(Math.Max(random.Next(maxJobs + 1), random.Next(maxJobs + 1)), rules, random).Build()),
            instance => InstanceDraft.Of(instance).Shrink().Select(draft => draft.Build()));
    }

    /// <summary>Permutations of 0 to <paramref name="length"/> - 1. They shrink towards the sorted one.</summary>
    public static Arbitrary<int[]> Permutations(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        return Arb.From(Seeded(random => Shuffled(length, random)), CloserToSorted);
    }

    /// <summary>
    /// Instances with populations of 2 to 8 sequences, some of them alike. They shrink to fewer jobs and fewer, more
    /// sorted sequences.
    /// </summary>
    /// <param name="maxJobs">The most jobs; the least is 0. Default: 12.</param>
    /// <param name="rules">The hard rules that may occur. Default: all.</param>
    public static Arbitrary<Scenario> Scenarios(int maxJobs = 12, HardRules rules = HardRules.All) => Arb.From(
        Instances(maxJobs, rules).Generator.SelectMany(instance => Seeded(random =>
        {
            var common = Shuffled(instance.Jobs.Count, random);
            return new Scenario(instance, Enumerable.Range(0, random.Next(2, 9)).Select(_ => random.Next(4) == 0 ? common : Shuffled(common.Length, random)), random.Next(1000));
        })),
        Shrink);

    private static Gen<T> Seeded<T>(Func<RandomSource, T> draw) =>
        Gen.Choose(0, int.MaxValue - 1).Select(seed => draw(new RandomSource(seed)));

    private static int[] Shuffled(int length, RandomSource random)
    {
        int[] sequence = [.. Enumerable.Range(0, length)];
        random.Shuffle(sequence.AsSpan());
        return sequence;
    }

    /// <summary>Each candidate has one more job in its own place.</summary>
    private static IEnumerable<int[]> CloserToSorted(IReadOnlyList<int> sequence) => Enumerable.Range(0, sequence.Count)
        .Where(position => sequence[position] != position)
        .Select(position => sequence.Select(job => job == position ? sequence[position] : job == sequence[position] ? position : job).ToArray());

    private static IEnumerable<Scenario> Shrink(Scenario scenario)
    {
        var instance = scenario.Instance;
        var population = scenario.Population;
        foreach (var smaller in InstanceDraft.Of(instance).Shrink().Select(draft => draft.Build()))
        {
            // With fewer jobs the same random numbers make other choices, so a few more seeds keep the failure in
            // reach.
            var sequences = population.Select(
                sequence => sequence.Select(job => smaller.IndexOf(instance.Jobs[job].Id)).Where(job => job >= 0));
            foreach (var seed in (long[])(smaller.Jobs.Count < instance.Jobs.Count ? [scenario.Seed, 0, 1, 2, 3] : [scenario.Seed]))
            {
                yield return new Scenario(smaller, sequences, seed);
            }
        }

        foreach (var (index, sequence) in population.Index())
        {
            if (population.Count > 2)
            {
                yield return new Scenario(instance, population.Where((_, other) => other != index), scenario.Seed);
            }

            foreach (var closer in CloserToSorted(sequence))
            {
                yield return new Scenario(
                    instance, population.Select((own, other) => other == index ? closer : own), scenario.Seed);
            }
        }
    }
}
