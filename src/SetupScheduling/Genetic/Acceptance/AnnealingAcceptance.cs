using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// Simulated annealing: a step that is worse by Δ is accepted with probability exp(-Δ / temperature), and the
/// temperature falls geometrically as the run goes on. Immutable and thread-safe.
/// </summary>
public sealed class AnnealingAcceptance : IAcceptance
{
    private readonly double _firstTemperature;
    private readonly double _logCooling;

    /// <summary>Sets the temperatures, as multiples of the scale that the search learns from the instance.</summary>
    /// <param name="firstTemperature">At the start; more than 0. Default: 3.</param>
    /// <param name="lastTemperature">At the end; more than 0. Default: 0.05.</param>
    public AnnealingAcceptance(double firstTemperature = 3, double lastTemperature = 0.05)
    {
        _firstTemperature = Require.Positive(firstTemperature, nameof(firstTemperature));
        var last = Require.Positive(lastTemperature, nameof(lastTemperature));
        _logCooling = Math.Log(last) - Math.Log(_firstTemperature);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Tolerance(double scale, double progress, RandomSource random)
    {
        var temperature = scale * _firstTemperature * Math.Exp(_logCooling * progress);
        return -temperature * Math.Log(1 - random.NextDouble());
    }
}
