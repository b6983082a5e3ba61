namespace SetupScheduling;

/// <summary>A job whose times are history.</summary>
internal readonly record struct StartedJob(int Job, long SetupStart, long Setup, long Start)
{
    /// <summary>Why these times are impossible, or null.</summary>
    /// <param name="free">When the job ahead of it ends.</param>
    /// <param name="duration">The job's.</param>
    public string? Fault(long free, long duration) =>
        SetupStart < free ? "is set up before the job ahead of it ends"
        : Setup < 0 || Start < (Int128)SetupStart + Setup ? "starts before its setup ends"
        : (Int128)Start + duration > ProblemData.MaxMagnitude ? "ends after 2^60"
        : null;
}

/// <summary>Where the machine stands when the planning begins.</summary>
/// <param name="AvailableFrom">No further setup begins earlier.</param>
/// <param name="Started">In running order.</param>
/// <param name="SetUpFor">
/// The family or job that the machine has been changed over to since, for a job that has not begun. The initial
/// setups then start from there. So they do when the setups lack the last started job's family.
/// </param>
internal sealed record MachineState(long AvailableFrom, StartedJob[] Started, string? SetUpFor = null)
{
    public static MachineState Fresh { get; } = new(0, []);

    public bool IsFresh => this is { AvailableFrom: 0, Started: [], SetUpFor: null };
}
