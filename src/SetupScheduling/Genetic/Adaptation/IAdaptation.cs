namespace SetupScheduling.Genetic;

/// <summary>
/// Changes weights and rates during a run. The rules of <see cref="IGeneticOperator"/> on state and randomness apply.
/// </summary>
public interface IAdaptation
{
    /// <summary>Called by each thread after each generation, with its own rates.</summary>
    void Adapt(OperatorRates rates, GeneticContext context);
}
