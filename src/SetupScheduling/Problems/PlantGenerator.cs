using System.Globalization;

namespace SetupScheduling;

/// <summary>Draws one order book for <see cref="InstanceGenerator.Plant"/>. Times are in minutes.</summary>
internal sealed class PlantGenerator(int familyCount, RandomSource random)
{
    private const int Day = 960;
    private const int Tools = 3;
    private const double MedianDuration = 37;
    private const double DurationSpread = 0.7;
    private const int ShortestDuration = 5;

    /// <summary>What a good schedule spends on changeovers for each order. It counts towards the load.</summary>
    private const double SetupPerOrder = 12.5;
    private const double OverdueShare = 0.03;
    private const double ReleaseShare = 0.4;
    private const double DeadlineShare = 0.1;
    private const int OrdersPerPrecedence = 6;
    private const int MostDaysOverdue = 2;
    private const int MostDaysFromRelease = 5;
    private const int MostDaysToDeadline = 3;

    /// <summary>About three days' orders.</summary>
    private const int PrecedenceReach = 50;

    /// <summary>Shades run from 0 to 1, and a step of more than this towards a lighter one is forbidden.</summary>
    private const double LongestWash = 0.45;

    private readonly Family[] _families =
        [.. Enumerable.Range(1, familyCount).Select(rank => Family.Draw(rank, random))];

    public Instance Draw(int orderCount, double load, int slackDays, bool hasRules)
    {
        var orders = DrawOrders(orderCount, load, slackDays, hasRules);
        var witness = Witness(orders);
        var builder = new InstanceBuilder().WithObjective(Objective.TardinessThenSetup);
        if (hasRules)
        {
            AddDeadlines(witness);
        }

        orders.ForEach(order => builder.AddJob(order.Job));
        for (var count = 0; hasRules && count < orderCount / OrdersPerPrecedence; count++)
        {
            var after = random.Next(1, orderCount);
            var before = random.Next(Math.Max(0, after - PrecedenceReach), after);
            builder.AddPrecedence(witness[before].Job.Id, witness[after].Job.Id);
        }

        var needed = witness.Zip(witness.Skip(1), (from, to) => (from.Family, to.Family)).ToHashSet();
        long? Setup(Family from, Family to) =>
            hasRules && from.Shade - to.Shade > LongestWash && !needed.Contains((from, to)) ? null : from.SetupTo(to);
        var table = SetupTable.From(
            familyCount,
            (from, to) => Setup(_families[from], _families[to]),
            to => _families[0].SetupTo(_families[to]));
        return builder.WithSetups(table, Array.ConvertAll(_families, family => family.Name)).Build();
    }

    /// <summary>An order that the rules are drawn to allow: day by day, from light to dark and back again.</summary>
    private static List<Order> Witness(List<Order> orders) =>
    [
        .. orders
            .OrderBy(order => order.DueDay)
            .ThenBy(order => order.DueDay % 2 == 0 ? order.Family.Shade : -order.Family.Shade),
    ];

    private List<Order> DrawOrders(int count, double load, int slackDays, bool hasRules)
    {
        var durations = Enumerable.Range(0, count).Select(_ => DrawDuration()).ToList();
        var days = (int)Math.Max(1, Math.Round((durations.Sum() + (SetupPerOrder * count)) / load / Day));
        var totalShare = _families.Sum(family => family.Share);
        var orders = new List<Order>();
        foreach (var duration in durations)
        {
            var family = FamilyAt(random.NextDouble() * totalShare);
            var day = random.NextDouble() < OverdueShare ? -random.Next(MostDaysOverdue + 1) : random.Next(1, days + 1);
            var isReleasedLate = hasRules && random.NextDouble() < ReleaseShare;
            var releaseDay = isReleasedLate ? day - random.Next(1, MostDaysFromRelease + 1) : 0;
            var job = new Job("O" + (orders.Count + 1).ToString(CultureInfo.InvariantCulture), duration)
            {
                Family = family.Name,
                Weight = DrawWeight(),
                Due = (long)(day + slackDays) * Day,
                Release = (long)Math.Max(0, releaseDay) * Day,
            };
            orders.Add(new Order(family, day + slackDays) { Job = job });
        }

        return orders;
    }

    /// <summary>Half of the orders are ordinary, and 15 % urgent.</summary>
    private long DrawWeight() => random.NextDouble() switch
    {
        < 0.5 => 1,
        < 0.85 => 2,
        _ => 5,
    };

    private long DrawDuration() =>
        Math.Max(ShortestDuration, (long)Math.Round(MedianDuration * Math.Exp(DurationSpread * random.NextNormal())));

    private Family FamilyAt(double share) =>
        Array.Find(_families, family => (share -= family.Share) < 0) ?? _families[^1];

    /// <summary>A deadline is one to three days after the due date, or after the order's day in the witness.</summary>
    private void AddDeadlines(List<Order> witness)
    {
        var previous = _families[0];
        long end = 0;
        foreach (var order in witness)
        {
            end = Math.Max(end + previous.SetupTo(order.Family), order.Job.Release) + order.Job.Duration;
            previous = order.Family;
            if (random.NextDouble() < DeadlineShare)
            {
                var day = Math.Max(order.DueDay, end / Day) + random.Next(1, MostDaysToDeadline + 1);
                order.Job = order.Job with { Deadline = day * Day };
            }
        }
    }

    private sealed record Order(Family Family, int DueDay)
    {
        public required Job Job { get; set; }
    }

    private sealed record Family(string Name, double Share, double Shade, int Tool)
    {
        private const int BaseSetup = 10;
        private const int ToolChange = 45;
        private const int Step = 5;

        // For the whole range of shades. A lighter one also needs a flush.
        private const int WashToDarker = 15;
        private const int WashToLighter = 70;
        private const int Flush = 20;

        public static Family Draw(int rank, RandomSource random) => new(
            Name: "F" + rank.ToString(CultureInfo.InvariantCulture),
            Share: 1.0 / (rank + 1),
            Shade: random.NextDouble(),
            Tool: random.Next(Tools));

        public long SetupTo(Family next)
        {
            var darkening = next.Shade - Shade;
            var washing = darkening >= 0 ? WashToDarker * darkening : Flush - (WashToLighter * darkening);
            var rounded = Step * (long)Math.Round(washing / Step);
            return next == this ? 0 : BaseSetup + rounded + (next.Tool == Tool ? 0 : ToolChange);
        }
    }
}
