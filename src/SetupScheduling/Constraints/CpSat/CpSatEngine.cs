using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>
/// Google OR-Tools' CP-SAT as a constraint engine, on one thread per call. OR-Tools is loaded on first use.
/// Immutable and thread-safe.
/// </summary>
public sealed record CpSatEngine : IConstraintRepair
{
    /// <summary>
    /// Limits how far the answer may move from the request's sequence: that is cut into this many blocks (at least 2),
    /// and only their order is searched. Null frees every job, which allows proofs but rarely improves a good sequence
    /// of more than 15 jobs, and is cut off at 300 blocks. Default: 10.
    /// </summary>
    public int? Blocks { get; init => field = value < 2 ? throw new ArgumentOutOfRangeException(nameof(value)) : value; } = 10;

    /// <inheritdoc/>
    /// <exception cref="EngineUnavailableException">OR-Tools cannot be loaded, or refuses the model.</exception>
    public RepairResult Repair(RepairRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return Search(request, new StopSignal(long.MaxValue, cancellationToken), workers: 1, listener: null);
    }

    internal RepairResult Search(RepairRequest request, StopSignal stop, int workers, SearchRun? listener)
    {
        if (OrderConstraints.From(request) is not { } constraints)
        {
            return RepairResult.NoneBetter;
        }

        if (request.Sequence.Count == 0)
        {
            return RepairResult.From(request.IsAnsweredBy([]) ? [] : null, isProven: true);
        }

        try
        {
            var partition = BlockPartition.Cut(request.Instance, constraints.Guide, constraints, Blocks, new RandomSource(request.Seed));
            return CpSatRunner.Solve(request, constraints, partition, stop.Within(request.Budget.Time), workers, listener);
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException or BadImageFormatException or FileNotFoundException or FileLoadException or TypeLoadException)
        {
            throw new EngineUnavailableException(
                "CP-SAT needs Google OR-Tools, which could not be loaded. Use the managed engine (DiscrepancyEngine, or --engine dds), or deploy the "
                + "Google.OrTools.runtime package for this platform: it needs a 64-bit process, glibc on Linux (not Alpine) and the Visual C++ runtime on Windows.",
                error);
        }
    }
}
