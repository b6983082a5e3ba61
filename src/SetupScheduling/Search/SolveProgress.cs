namespace SetupScheduling;

/// <summary>The state of a solve at one moment. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(
        TimeSpan elapsed, Cost best, long lowerBound, decimal objectiveValue, decimal? objectiveBound)
    {
        Elapsed = elapsed;
        Best = best;
        LowerBound = lowerBound;
        ObjectiveValue = objectiveValue;
        ObjectiveBound = objectiveBound;
    }

    /// <summary>Wall time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The cost of the best sequence so far, which may still be invalid.</summary>
    public Cost Best { get; }

    /// <summary>That sequence's <see cref="Schedule.ObjectiveValue"/>.</summary>
    public decimal ObjectiveValue { get; }

    /// <summary>No valid schedule has less weighted tardiness than this.</summary>
    public long LowerBound { get; }

    /// <summary>As <see cref="SolveResult.Gap"/>.</summary>
    public double? Gap => Best.IsValid ? ObjectiveValues.Gap(ObjectiveValue, ObjectiveBound) : null;

    internal decimal? ObjectiveBound { get; }

    /// <summary>Such as "1250 after 0.02 s". The wording may change.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{(Best.IsValid ? ObjectiveValue : "no valid schedule")} after {Elapsed.TotalSeconds:0.###} s");
}
