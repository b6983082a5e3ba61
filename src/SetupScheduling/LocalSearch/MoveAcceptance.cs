using System.Runtime.CompilerServices;

namespace SetupScheduling.LocalSearch;

/// <summary>Judges moves that were costed in full, on a scale that it learns from them. One per thread.</summary>
internal sealed class MoveAcceptance(IObjective? objective, double usualSetup, RandomSource random, Tolerance tolerance)
{
    /// <summary>The acceptance rule's scale, as a share of a usual loss. From 0.1 to 1 does about as well.</summary>
    private const double Heat = 0.3;

    /// <summary>The same on a plateau, as a share of the mean setup.</summary>
    private const double SetupHeat = 0.2;

    private double _usualLoss = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accepts(Cost trial, Cost current, long setupChange, double progress)
    {
        if (trial.Violation != current.Violation || progress >= MoveAnnealing.FinalDescent)
        {
            return trial <= current;
        }

        var loss = (double)objective.RawValueOf(trial) - objective.RawValueOf(current);
        if (loss > 0)
        {
            Learn(loss);
        }

        // On a plateau less setup leaves more room, which nearly every objective can use.
        return loss == 0
            ? setupChange <= 0 || setupChange <= tolerance(SetupHeat * usualSetup, progress, random)
            : loss < 0 || loss <= tolerance(Heat * _usualLoss, progress, random);
    }

    /// <summary>Most moves are hopeless, so the scale follows the losses that a tenth of them stay under.</summary>
    private void Learn(double loss)
    {
        const double Share = 0.1;
        const double Speed = 0.02;
        _usualLoss = Math.Max(1, _usualLoss * (1 + (Speed * (loss > _usualLoss ? Share : Share - 1))));
    }
}
