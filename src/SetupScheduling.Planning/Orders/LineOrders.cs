namespace SetupScheduling.Planning.Orders;

/// <summary>The orders of one machine, in the book's order.</summary>
/// <param name="Name">Null where the book names no machine.</param>
/// <param name="Orders">With one spelling for each family.</param>
/// <param name="CurrentFamily">What the machine is set up for at the start, if that is known.</param>
internal sealed record LineOrders(string? Name, IReadOnlyList<BookedOrder> Orders, string? CurrentFamily)
{
    public List<string> Families() => [.. Orders.Select(order => order.Family).OfType<string>().Distinct()];
}
