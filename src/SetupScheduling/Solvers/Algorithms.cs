using SetupScheduling.Constraints;
using SetupScheduling.Solvers;

namespace SetupScheduling;

/// <summary>
/// Ready algorithms for <see cref="SolveOptions.Algorithm"/>. The paper's genetic algorithms are in
/// <see cref="Genetic.GeneticPresets"/>.
/// </summary>
public static class Algorithms
{
    /// <summary>The default: an exact programme where that is cheap, and otherwise the memetic search.</summary>
    public static Algorithm Auto { get; } = new AutoAlgorithm();

    /// <summary>
    /// The default search for a good schedule, then lower bounds that rise until they meet it or a limit is reached.
    /// </summary>
    public static Algorithm Exact { get; } = new ExactAlgorithm();

    /// <summary>
    /// The paper's constraint-based scheduling: <see cref="DiscrepancyEngine.Paper"/> on the whole problem, on one
    /// thread.
    /// </summary>
    public static Algorithm Cbs { get; } = new EngineAlgorithm(DiscrepancyEngine.Paper);

    /// <summary>
    /// CP-SAT alone: small solves from the earliest-due-date order for up to 3/4 of the time, then the whole problem,
    /// which gives its own bound. A baseline, and far weaker than <see cref="Auto"/>.
    /// </summary>
    public static Algorithm CpSat { get; } =
        new EngineAlgorithm(new CpSatEngine { Blocks = 4 }, new CpSatEngine { Blocks = null });

    /// <summary>One call of any constraint engine on the whole problem.</summary>
    /// <remarks>
    /// An answer that fails <see cref="RepairRequest.IsAnsweredBy"/> ends the solve with an
    /// <see cref="Genetic.OperatorException"/>.
    /// </remarks>
    public static Algorithm FromEngine(IConstraintRepair engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        return new EngineAlgorithm(Engines.Of(engine));
    }
}
