namespace SetupScheduling;

/// <summary>A job whose times are history.</summary>
internal readonly record struct StartedJob(int Job, long SetupStart, long Setup, long Start);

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
