namespace SetupScheduling;

/// <summary>One piece of work for the machine. Immutable.</summary>
/// <remarks>
/// All times of an instance share one unit of the caller's choosing and count from 0, when the machine starts.
/// </remarks>
/// <param name="Id">The job's name: not blank, and unique in its instance (case matters).</param>
/// <param name="Duration">Processing time, without the setup. At least 0.</param>
public sealed record Job(string Id, long Duration)
{
    /// <summary>
    /// The time after which the job is late. May be negative. Default: none, so the job is never late.
    /// </summary>
    public long? Due { get; init; }

    /// <summary>Cost per time unit of lateness. At least 0. Default: 1.</summary>
    public long Weight { get; init; } = 1;

    /// <summary>The earliest start of processing; the setup may run before it. At least 0. Default: 0.</summary>
    public long Release { get; init; }

    /// <summary>The latest allowed end, inclusive. A hard rule, unlike <see cref="Due"/>. Default: none.</summary>
    public long? Deadline { get; init; }

    /// <summary>The setup family. Required with family setups, otherwise only a label. Default: none.</summary>
    public string? Family { get; init; }
}
