namespace SetupScheduling.Benchmarks.Shapes;

/// <summary>Kinds of instance that the public sets and the order books do not cover.</summary>
internal static class ShapeSet
{
    public static IReadOnlyList<Shape> All { get; } =
    [
        new("three-chains", Jobs: 210, Families: 12) { Chains = 3, LastDue = 1.7 },
        new("three-short-chains", Jobs: 105, Families: 12) { Chains = 3, LastDue = 1.7 },
        new("eight-chains", Jobs: 600, Families: 12) { Chains = 8, LastDue = 1.4 },
        new("forty-chains", Jobs: 600, Families: 20) { Chains = 40, LastDue = 1.2 },
        new("bursts", Jobs: 600, Families: 20) { Bursts = 6 },
        new("pairs", Jobs: 400, Families: 200),
        new("backlog-of-three", Jobs: 240, Families: 3) { LastDue = 0 },
        new("backlog", Jobs: 1000, Families: 40) { LastDue = 0 },
        new("short-lots", Jobs: 105, Families: 3) { Duration = LotDuration, Weight = LotWeight },
        new("lots-of-eight", Jobs: 400, Families: 8) { Duration = LotDuration, Weight = LotWeight },
        new("tiny-setups", Jobs: 600, Families: 10)
        {
            Duration = (random, _) => random.Next(1, 1000),
            Weight = (random, _) => random.Next(1, 100),
            Setup = (random, _, _) => random.Next(1, 5),
            LastDue = 0.9,
        },
        new("rare-cleanings", Jobs: 500, Families: 24)
        {
            Setup = (random, from, to) => from / 8 == to / 8 ? random.Next(5, 15) : random.Next(1500, 2500),
            LastDue = 1.4,
        },
        new("skewed-numbers", Jobs: 500, Families: 20)
        {
            Duration = (random, _) => (long)Math.Pow(1000, random.NextDouble()),
            Weight = (random, _) => (long)Math.Pow(10_000, random.NextDouble()),
            LastDue = 0.9,
        },
        new("two-classes-of-weight", Jobs: 500, Families: 20)
        {
            Weight = (random, _) => random.Next(10) == 0 ? 1_000_000 : 1,
            FirstDue = 0.05,
        },
        new("hidden-families", Jobs: 600, Families: 15) { HidesFamilies = true },
    ];

    /// <summary>
    /// For seed 1, where no optimum is known: the least weighted tardiness of longer runs.
    /// </summary>
    public static IReadOnlyDictionary<string, long> BestKnown { get; } = new Dictionary<string, long>
    {
        ["eight-chains"] = 2_012_946,
        ["forty-chains"] = 1_320_649,
        ["bursts"] = 460_070,
        ["pairs"] = 698_638,
        ["backlog"] = 52_059_140,
        ["lots-of-eight"] = 17_587,
        ["tiny-setups"] = 81_320_016,
        ["rare-cleanings"] = 1_542_140,
        ["skewed-numbers"] = 3_390_543,
        ["two-classes-of-weight"] = 15_052,
        ["hidden-families"] = 115_804,
    };

    private static long LotDuration(RandomSource random, int family) => 25 + (family * 17 % 50);

    private static long LotWeight(RandomSource random, int family) => 1 + (family * 3 % 4);
}
