using SetupScheduling.Shops;

namespace SetupScheduling;

/// <summary>One machine of a <see cref="Shop"/>. Times are on the shop's clock. Immutable.</summary>
public sealed class ShopMachine
{
    internal ShopMachine(MachineDefinition definition)
    {
        Id = definition.Id;
        AvailableFrom = definition.State.AvailableFrom;
        Downtime = Array.AsReadOnly(definition.Downtime);
        Frozen = Array.AsReadOnly(definition.Frozen);
    }

    /// <summary>The machine's name, which is unique in its shop (case matters).</summary>
    public string Id { get; }

    /// <summary>No setup begins before this time, other than those of started jobs.</summary>
    public long AvailableFrom { get; }

    /// <summary>When it stands still, in rising order. Setups and jobs pause over these.</summary>
    public IReadOnlyList<(long From, long To)> Downtime { get; }

    /// <summary>The jobs that must run first on it, in this order. Those that have started are among them.</summary>
    public IReadOnlyList<int> Frozen { get; }

    /// <summary>Returns <see cref="Id"/>.</summary>
    public override string ToString() => Id;
}
