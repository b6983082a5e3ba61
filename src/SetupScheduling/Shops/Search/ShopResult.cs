namespace SetupScheduling;

/// <summary>The outcome of a shop's solve. Its status and its bounds speak of the whole shop. Immutable.</summary>
public sealed class ShopResult
{
    internal ShopResult(ShopSchedule schedule) => Schedule = schedule;

    /// <inheritdoc cref="SolveResult.Status"/>
    public SolveStatus Status { get; internal init; }

    /// <inheritdoc cref="SolveResult.StopReason"/>
    public StopReason StopReason { get; internal init; }

    /// <summary>
    /// The best schedule found. When the status is infeasible or unknown, this is the closest one: check
    /// <see cref="ShopSchedule.IsValid"/> before you use it.
    /// </summary>
    public ShopSchedule Schedule { get; }

    /// <inheritdoc cref="SolveResult.LowerBound"/>
    public long LowerBound { get; internal init; }

    /// <summary>
    /// No valid schedule has a lower <see cref="ShopSchedule.ObjectiveValue"/> than this. Null where nothing is known,
    /// as for an objective of your own without a proof.
    /// </summary>
    public decimal? ObjectiveBound { get; internal init; }

    /// <inheritdoc cref="SolveResult.Gap"/>
    public double? Gap => Schedule.IsValid ? ObjectiveValues.Gap(Schedule.ObjectiveValue, ObjectiveBound) : null;

    /// <inheritdoc cref="SolveResult.SetupLowerBound"/>
    public long? SetupLowerBound { get; internal init; }

    /// <inheritdoc cref="SolveResult.SetupGap"/>
    public double? SetupGap => (double?)(Schedule.TotalSetup - SetupLowerBound) / Math.Max(1, Schedule.TotalSetup);

    /// <inheritdoc cref="SolveResult.Notes"/>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <inheritdoc cref="SolveResult.Elapsed"/>
    public TimeSpan Elapsed { get; internal init; }

    /// <inheritdoc cref="SolveResult.Seed"/>
    public long Seed { get; internal init; }

    /// <summary>Generations completed, summed over all searches; 0 when none was needed.</summary>
    public long Generations { get; internal init; }

    /// <inheritdoc cref="SolveResult.History"/>
    public IReadOnlyList<SolveProgress> History { get; internal init; } = [];

    /// <summary>The status, the time and the costs, on one line. The wording may change.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Status} ({StopReason}) after {Elapsed.TotalSeconds:0.###} s; {Schedule}");
}
