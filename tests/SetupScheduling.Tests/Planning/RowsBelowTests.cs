namespace SetupScheduling.Tests.Planning;

/// <summary>Figures and footers under the orders are never planned in silence.</summary>
public class RowsBelowTests
{
    private const string Orders = "Order,Minutes,Due|A1,60,2027-01-05|A2,30,2027-01-06";

    [Theory]
    [InlineData($"{Orders}|Average,45,", "A1 A2")]
    [InlineData($"{Orders}|Total,90,|Max.,60,|Mittelwert,45,", "A1 A2")]
    [InlineData($"{Orders}|Capacity,960,", "A1 A2 Capacity")]
    [InlineData("Order,Minutes|Ann,60|Max,30", "Ann Max")]
    public void A_figure_draws_a_warning(string orders, string ids)
    {
        var run = Tool.OnSheets("evaluate", orders);
        Assert.Equal(ids, run.Each("id"));
        Assert.Contains("--accept totals", Assert.Single(run.Said), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"{Orders}|Count: 2,,", "A1 A2")]
    [InlineData($"{Orders}|Number of records: 2", "A1 A2")]
    [InlineData($"{Orders}|Anzahl Sätze: 2", "A1 A2")]
    [InlineData($"{Orders}|A3,45,", "A1 A2 A3")]
    [InlineData($"{Orders}|Max,45,2027-01-07", "A1 A2 Max")]
    public void A_count_is_left_out_and_an_order_is_kept(string orders, string ids) =>
        Assert.Equal(ids, Tool.OnSheets("evaluate", orders).Quiet().Each("id"));
}
