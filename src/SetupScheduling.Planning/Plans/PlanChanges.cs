using SetupScheduling.Planning.Replanning;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning;

/// <summary>How a plan differs from the one before it. Jobs are in running order. Immutable.</summary>
public sealed class PlanChanges
{
    internal PlanChanges(Situation situation, Handover handover, List<PlannedJob> jobs)
    {
        Handover = handover;
        Added = jobs.FindAll(job => job.Earlier is null).AsReadOnly();
        Moved = jobs.FindAll(job => HasMoved(job, handover.Lines.Count > 1)).AsReadOnly();
        BecameLate = jobs.FindAll(job => job.IsLate && job.Earlier is not { WasLate: true }).AsReadOnly();
        Finished = situation.Finished().AsReadOnly();
        Removed = situation.Removed().AsReadOnly();
    }

    /// <summary>
    /// The jobs that start at another time than <see cref="PlannedJob.PreviousStart"/>, or on another machine.
    /// </summary>
    public IReadOnlyList<PlannedJob> Moved { get; }

    /// <summary>The jobs that the earlier plan did not have.</summary>
    public IReadOnlyList<PlannedJob> Added { get; }

    /// <summary>The jobs that are late and were not, new ones included.</summary>
    public IReadOnlyList<PlannedJob> BecameLate { get; }

    /// <summary>The ids of the earlier plan's orders that are finished, and so left out.</summary>
    public IReadOnlyList<string> Finished { get; }

    /// <summary>The ids of the earlier plan's orders that had not begun and are no longer in the book.</summary>
    public IReadOnlyList<string> Removed { get; }

    internal Handover Handover { get; }

    private static bool HasMoved(PlannedJob job, bool hasSeveralLines) => job.Earlier is { } run
        && (run.Start.Minute != job.Times.Start || (hasSeveralLines && run.WasElsewhere(job.Line)));
}
