namespace SetupScheduling;

/// <summary>The state of a solve at one moment. Immutable.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(TimeSpan elapsed, Cost best, long lowerBound)
    {
        Elapsed = elapsed;
        Best = best;
        LowerBound = lowerBound;
    }

    /// <summary>Wall time since the solve began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The cost of the best sequence so far, which may still be invalid.</summary>
    public Cost Best { get; }

    /// <summary>No valid schedule has less weighted tardiness than this.</summary>
    public long LowerBound { get; }

    /// <summary>(tardiness - lower bound) / tardiness, from 0 to 1; null without a valid schedule.</summary>
    public double? Gap => GapOf(Best, LowerBound);

    internal static double? GapOf(Cost best, long lowerBound) =>
        !best.IsValid ? null : best.Tardiness == 0 ? 0 : (double)(best.Tardiness - lowerBound) / best.Tardiness;
}
