using SetupScheduling.Planning.Orders;

namespace SetupScheduling.Planning;

/// <summary>A scheduled job on the plant's wall clock. The dates are null when the plan has no calendar. Immutable.</summary>
public sealed class PlannedJob
{
    internal PlannedJob(ScheduledJob times, Order? order, WorkingCalendar? calendar)
    {
        (Times, Order) = (times, order);
        if (calendar is not null)
        {
            // What takes no time must not straddle a break, or it would end before it starts.
            End = calendar.EndOf(times.End);
            Start = times.Job.Duration > 0 ? calendar.StartOf(times.Start) : End;
            SetupStart = times.Setup > 0 ? calendar.StartOf(times.SetupStart) : Start;
            SetupEnd = times.Setup > 0 ? calendar.EndOf(times.SetupStart + times.Setup) : Start;
            Due = order?.Due ?? (times.Job.Due is { } due ? calendar.EndOf(due) : null);
        }
    }

    /// <summary>The job and its times in working minutes.</summary>
    public ScheduledJob Times { get; }

    /// <summary>When the setup begins; the same as <see cref="Start"/> when there is none.</summary>
    public DateTime? SetupStart { get; }

    /// <summary>When processing begins.</summary>
    public DateTime? Start { get; }

    /// <summary>When processing ends.</summary>
    public DateTime? End { get; }

    /// <summary>The due date as the sheet gave it; midnight of the next day for a date without a time.</summary>
    public DateTime? Due { get; }

    internal DateTime? SetupEnd { get; }

    internal Order? Order { get; }
}
