using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning;

/// <summary>An order sheet that has been read: the instance to solve, and what is needed to show its schedule as a dated plan. Immutable.</summary>
public sealed class OrderBook
{
    internal OrderBook(Instance instance, WorkingCalendar? calendar, List<Order> orders, List<Cell> otherColumns, List<string> notes)
    {
        (Instance, Calendar, Orders, OtherColumns) = (instance, calendar, orders, otherColumns);
        Notes = notes.Distinct().ToList().AsReadOnly();
    }

    /// <summary>The orders as jobs, in the sheet's order, with times in working minutes.</summary>
    public Instance Instance { get; }

    /// <summary>The calendar that the sheet was read with, if any.</summary>
    public WorkingCalendar? Calendar { get; }

    /// <summary>Sentences to show the planner: which columns were used and ignored, and every default that was applied.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal IReadOnlyList<Order> Orders { get; }

    internal IReadOnlyList<Cell> OtherColumns { get; }
}
