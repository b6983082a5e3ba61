using SetupScheduling.Planning.Cells;

namespace SetupScheduling.Planning.Orders;

/// <summary>A column of the sheet that the plan shows as it was.</summary>
/// <param name="Header">Its header.</param>
/// <param name="Field">What it was also read as, if anything.</param>
internal sealed record CarriedColumn(Cell Header, OrderField? Field);

/// <summary>All that is known of an order book, before it is put in the solver's terms.</summary>
internal sealed record BookContent(IReadOnlyList<LineOrders> Lines)
{
    public const string NoCurrentFamily =
        "The first order needs no changeover where no current family is given (--current-family).";

    public string? Name { get; init; }

    public WorkingCalendar? Calendar { get; init; }

    /// <summary>Null when changeovers take no time.</summary>
    public IChangeovers? Changeovers { get; init; }

    public Objective Objective { get; init; } = Objective.TardinessThenSetup;

    /// <summary>In the orders' own weights.</summary>
    public IObjective? CustomObjective { get; init; }

    /// <summary>
    /// Whether the orders stand as an earlier plan had them, so that a search should start from there.
    /// </summary>
    public bool IsInPlannedOrder { get; init; }

    /// <summary>Whether other machines' orders were left out, so that their absence means nothing.</summary>
    public bool IsOneOfSeveralLines { get; init; }

    public IReadOnlyList<CarriedColumn> Carried { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Doubts about the reading that only matter where the plan breaks a hard rule.</summary>
    public IReadOnlyList<string> WarningsIfInvalid { get; init; } = [];

    /// <summary>What a re-plan made of the present, to be shown with the plan.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public IEnumerable<BookedOrder> Orders => Lines.SelectMany(line => line.Orders);

    /// <summary>Whether some time has no date, and so moves with the start.</summary>
    public bool HasTimesAfterTheStart => Orders.Any(order =>
        order is { Due: { Wall: null } } or { Release: { Wall: null } } or { Deadline: { Wall: null } });
}
