using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Replanning;

namespace SetupScheduling.Planning;

/// <summary>The part of a plan that is for one machine. Immutable.</summary>
public sealed class LinePlan
{
    internal LinePlan(Schedule schedule, SolveResult? result, LineOrders? orders, WorkingCalendar? calendar)
    {
        Name = orders?.Name;
        Schedule = schedule;
        StartingFamily = orders?.SetUpFor ?? (orders?.Running is null ? orders?.CurrentFamily : null);
        Result = result;
        var byId = orders?.Orders.ToDictionary(order => order.Id);
        PlannedJob Dated(ScheduledJob times) => new(times, byId?.GetValueOrDefault(times.Job.Id), calendar);
        Jobs = schedule.Jobs.Select(Dated).ToList().AsReadOnly();
    }

    /// <summary>The machine, where the orders name one.</summary>
    public string? Name { get; }

    /// <summary>The jobs in running order, with their dates.</summary>
    public IReadOnlyList<PlannedJob> Jobs { get; private set; }

    /// <summary>The same in the solver's terms: working minutes, and weights times the book's scale.</summary>
    public Schedule Schedule { get; }

    /// <summary>What the search found and proved; null for an order that was given.</summary>
    public SolveResult? Result { get; }

    /// <summary>What the first changeover starts from, if that is known.</summary>
    internal string? StartingFamily { get; }

    internal LinePlan After(Func<string?, string, PlannedRun?> earlierRun)
    {
        var copy = (LinePlan)MemberwiseClone();
        copy.Jobs = Jobs.Select(job => job.After(earlierRun(Name, job.Id))).ToList().AsReadOnly();
        return copy;
    }
}
