using Microsoft.Extensions.Logging;

namespace SetupScheduling.Search;

internal static partial class SearchLog
{
    [LoggerMessage(1, LogLevel.Information, "Solving {Jobs} jobs with seed {Seed}")]
    public static partial void Started(ILogger logger, int jobs, long seed);

    [LoggerMessage(
        2, LogLevel.Debug, "After {Elapsed}: violation {Violation}, tardiness {Tardiness}, lower bound {LowerBound}")]
    public static partial void Improved(
        ILogger logger, TimeSpan elapsed, long violation, long tardiness, long lowerBound);

    [LoggerMessage(3, LogLevel.Information, "{Status} with tardiness {Tardiness} after {Elapsed} ({Reason})")]
    public static partial void Finished(
        ILogger logger, SolveStatus status, long tardiness, TimeSpan elapsed, StopReason reason);
}
