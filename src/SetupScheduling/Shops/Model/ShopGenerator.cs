using SetupScheduling.Shops;

namespace SetupScheduling;

/// <summary>Seeded random shops. The same arguments give the same shop. Thread-safe.</summary>
public static class ShopGenerator
{
    /// <summary>
    /// An order book like that of <see cref="InstanceGenerator.Plant"/>, with orders of about 70 minutes, for machines
    /// that are named M1, M2 and so on. Each tool fits about half of them, and they differ in speed (0.75 to 1.3) and
    /// in the length of their changeovers (0.7 to 1.4).
    /// </summary>
    /// <param name="jobs">The number of orders, up to 20,000.</param>
    /// <param name="machines">From 1 to 200.</param>
    /// <param name="seed">Picks the shop.</param>
    /// <param name="load">The work over the machines' time up to the last due date, from 0.1 to 10.</param>
    /// <param name="slackDays">Days added to every due date, up to 1,000.</param>
    /// <param name="rules">Adds every hard rule but frozen jobs. A valid schedule always exists.</param>
    /// <param name="families">From 1 to 5,000. Default: 1.5 times the square root of the number of orders.</param>
    /// <param name="identical">Makes the machines all alike, and able to run every order.</param>
    /// <param name="downtime">Gives the first machine a single shift, and stops the last for a day.</param>
    /// <exception cref="InputException">An argument is out of range.</exception>
    public static Shop Plant(
        int jobs,
        int machines,
        long seed,
        double load = 0.85,
        int slackDays = 0,
        bool rules = false,
        int? families = null,
        bool identical = false,
        bool downtime = false)
    {
        InstanceGenerator.Check(machines, Shop.MaxMachines, "the number of machines", min: 1);
        var random = new RandomSource(seed);
        var book = new PlantGenerator(InstanceGenerator.CheckedFamilyCount(jobs, load, slackDays, families), random);
        return new PlantShopGenerator(book, random, machines, identical).Draw(jobs, load, slackDays, rules, downtime);
    }
}
