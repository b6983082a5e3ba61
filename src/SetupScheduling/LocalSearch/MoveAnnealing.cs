using System.Runtime.CompilerServices;
using SetupScheduling.Search;

namespace SetupScheduling.LocalSearch;

/// <summary>How much a candidate may add to the cost, where a usual loss is <paramref name="scale"/>.</summary>
internal delegate double Tolerance(double scale, double progress, RandomSource random);

/// <summary>
/// Anneals by random moves that are each costed in full, so it needs to know nothing of the objective. One per thread.
/// </summary>
internal sealed class MoveAnnealing(Instance instance, RandomSource random, StopSignal stop, Tolerance tolerance)
{
    /// <summary>
    /// From this share of a round on, nothing worse is accepted, and ties go as the objective has it.
    /// </summary>
    public const double FinalDescent = 0.9;

    private const int MovesPerJob = 2;
    private const int MaxMoves = 4000;
    private const int MovesBetweenChecks = 16;

    /// <summary>The acceptance rule's scale, as a share of a usual loss. From 0.1 to 1 does about as well.</summary>
    private const double Heat = 0.3;

    /// <summary>The same on a plateau, as a share of the mean setup.</summary>
    private const double SetupHeat = 0.2;

    private readonly ProblemData _data = instance.Data;
    private readonly RandomMoves _moves = new(instance.Data, random);
    private double _usualLoss = 1;

    /// <summary>The sequence must obey precedences and the frozen prefix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Span<int> sequence, double progress)
    {
        var cost = Evaluator.EvaluateTrusted(instance, sequence);
        var moves = _data.Count - _data.Frozen.Length < 2 ? 0 : Math.Min(MaxMoves, MovesPerJob * _data.Count);
        for (var tried = 1; tried <= moves && (tried % MovesBetweenChecks != 0 || !stop.IsSet); tried++)
        {
            var move = _moves.Draw(sequence);
            if (move.IsNone || _moves.BreaksPrecedence(sequence, move))
            {
                continue;
            }

            var setupChange = -_moves.SetupAround(sequence, move);
            move.Apply(sequence);
            setupChange += _moves.SetupAround(sequence, move.Inverse);
            var trial = Evaluator.EvaluateTimes(instance, sequence);
            if (Accepts(trial, cost, setupChange, progress))
            {
                cost = trial;
            }
            else
            {
                move.Inverse.Apply(sequence);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Accepts(Cost trial, Cost current, long setupChange, double progress)
    {
        if (trial.Violation != current.Violation || progress >= FinalDescent)
        {
            return trial <= current;
        }

        var loss = (double)instance.RawValueOf(trial) - instance.RawValueOf(current);
        if (loss > 0)
        {
            Learn(loss);
        }

        // On a plateau less setup leaves more room, which nearly every objective can use.
        return loss == 0
            ? setupChange <= 0 || setupChange <= tolerance(SetupHeat * _data.Summary.Mean, progress, random)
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
