namespace SetupScheduling.Constraints;

/// <summary>
/// A constraint engine: looks for a sequence that obeys extra precedences and beats an upper bound.
/// <see cref="CpSatEngine"/> and <see cref="DiscrepancyEngine"/> are the built-in ones.
/// </summary>
/// <remarks>
/// Several threads may call one engine at once. Members added in later releases will have default implementations.
/// </remarks>
public interface IConstraintRepair
{
    /// <summary>
    /// Searches within the request's budget. Cancellation returns what was found so far and does not throw.
    /// </summary>
    RepairResult Repair(RepairRequest request, CancellationToken cancellationToken = default);
}
