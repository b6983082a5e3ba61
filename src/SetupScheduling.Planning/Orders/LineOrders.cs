namespace SetupScheduling.Planning.Orders;

/// <summary>When an order's changeover and its processing began, in working minutes.</summary>
internal readonly record struct Beginning(long SetupStart, long Setup, long Start);

/// <summary>The orders of one machine, in the book's order, and the state that it starts from.</summary>
/// <param name="Name">Null where the book names no machine.</param>
/// <param name="Orders">With one spelling for each family.</param>
/// <param name="CurrentFamily">What the machine ran last, if that is known.</param>
internal sealed record LineOrders(string? Name, IReadOnlyList<BookedOrder> Orders, string? CurrentFamily)
{
    /// <summary>Set when the first order is already running.</summary>
    public Beginning? Running { get; init; }

    /// <summary>The family that the machine has since been changed over to, for an order that has not begun.</summary>
    public string? SetUpFor { get; init; }

    /// <summary>In working minutes.</summary>
    public long AvailableFrom { get; init; }

    /// <summary>Those that changeovers may still lead to.</summary>
    public List<string> Families() =>
        [.. Orders.Skip(Running is null ? 0 : 1).Select(order => order.Family).OfType<string>().Distinct()];
}
