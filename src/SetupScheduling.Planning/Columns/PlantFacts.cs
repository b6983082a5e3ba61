namespace SetupScheduling.Planning.Columns;

/// <summary>What choosing the orders' columns needs to know of the plant's other tables.</summary>
/// <param name="HasTables">Whether there are products or machines, which may say how long an order takes.</param>
/// <param name="Machines">Those that --machines gives, in any letter case.</param>
internal sealed record PlantFacts(bool HasTables, IReadOnlySet<string> Machines)
{
    public bool ExpectsChoice => HasTables || Machines.Count > 0;
}
