namespace SetupScheduling.Stretches;

/// <summary>What a stretch pays for a time unit of anything other than tardiness.</summary>
/// <param name="Setup">For setup.</param>
/// <param name="DeadlineInside">For time past the deadline of one of its own jobs.</param>
/// <param name="DeadlineBehind">
/// The same for a later job. That is cheaper, since a later stretch can usually mend it.
/// </param>
/// <param name="Deadlines">The deadlines, and a factor on both prices.</param>
/// <param name="End">For the end of the whole schedule.</param>
internal readonly record struct Prices(
    float Setup, float DeadlineInside, float DeadlineBehind, SoftDeadlines Deadlines, float End = 0);
