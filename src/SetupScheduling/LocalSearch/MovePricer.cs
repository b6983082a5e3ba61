using System.Numerics;
using System.Runtime.CompilerServices;
using SetupScheduling.Vectors;

namespace SetupScheduling.LocalSearch;

/// <summary>Prices exactly the few moves that survive their bound, and keeps the best.</summary>
internal sealed class MovePricer<T, TLanes>(ProblemData data, Timeline<T> line)
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>
    where TLanes : struct, ILanes<TLanes, T>
{
    private readonly long[] _setups = data.Setups.Values;
    private readonly int _stride = data.Setups.Stride;

    public Move Best { get; private set; }

    /// <summary>The change in cost of the best move; 0 while there is none.</summary>
    public T BestChange { get; private set; }

    /// <summary>The change in total setup that a move of equal cost has to beat.</summary>
    public T BestSetupChange { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(bool acceptTies)
    {
        Best = default;
        BestChange = T.Zero;
        BestSetupChange = acceptTies ? T.Zero : -line.Ceiling;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Consider(Move move)
    {
        var walk = new Walk
        {
            LastClass = line.ClassBefore(move.First),
            Time = line.PackedEnd.At(move.First) + (line.HasRules ? line.Idle.At(move.First) : T.Zero),
            Change = line.CostSum.At(move.First) - line.CostSum.At(move.End),
        };
        Run(ref walk, move.Second, move.End);
        if (move.FirstEnd < move.Second)
        {
            Run(ref walk, move.FirstEnd, move.Second);
        }

        Run(ref walk, move.First, move.FirstEnd);
        var shift = Enter(ref walk, move.End);
        var change = walk.Change;
        if (line.HasRules)
        {
            // The tail's tangent often rules the move out without a walk through it.
            var leastTailChange = (shift - line.Idle.At(move.End)) * line.TailSlope.At(move.End);
            if (walk.Blocked || shift > line.TailMaxShift.At(move.End) || change + leastTailChange > BestChange)
            {
                return;
            }

            change += TailChangeWithRules(move.End, shift);
        }
        else if (shift != T.Zero)
        {
            var tailSlope = line.TardyWeightSum.At(line.Count) - line.TardyWeightSum.At(move.End);
            if (change + (shift * tailSlope) > BestChange)
            {
                return;
            }

            change += ShiftedCost(move.End, line.Count, shift) - line.Total + line.CostSum.At(move.End);
        }

        if (change < BestChange || (change == BestChange && walk.SetupChange < BestSetupChange))
        {
            Best = move;
            BestChange = change;
            BestSetupChange = walk.SetupChange;
        }
    }

    /// <summary>Changes over to the job at a position and returns the shift with which it could start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Enter(ref Walk walk, int position)
    {
        var arc = T.CreateTruncating(_setups.At((walk.LastClass * _stride) + line.ClassAt.At(position)));
        if (line.HasRules)
        {
            walk.Change += (T.IsNegative(arc) ? line.BreachPrice : T.Zero) - line.Breach.At(position);
            arc = Timeline<T>.Positive(arc);
        }

        walk.SetupChange += arc - line.Arc.At(position);
        return walk.Time + arc - line.PackedStart.At(position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(ref Walk walk, int from, int to)
    {
        var shift = Enter(ref walk, from);
        if (!line.HasRules)
        {
            walk.Change += ShiftedCost(from, to, shift);
        }
        else if (!walk.Blocked)
        {
            for (var position = from; position < to; position++)
            {
                shift += Timeline<T>.Positive(line.MinShift.At(position) - shift);
                walk.Change += line.Weight.At(position) * Timeline<T>.Positive(line.Lateness.At(position) + shift);
                if (shift > line.MaxShift.At(position))
                {
                    walk.Blocked = true;
                    break;
                }
            }
        }

        walk.Time = line.PackedEnd.At(to) + shift;
        walk.LastClass = line.ClassAt.At(to - 1);
    }

    /// <summary>The sum over the positions of weight × max(0, lateness + shift).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ShiftedCost(int from, int to, T shift)
    {
        var weights = line.Weight;
        var lateness = line.Lateness;
        var sum = default(TLanes);
        var shifts = TLanes.All(shift);
        for (; from + TLanes.Count < to; from += TLanes.Count)
        {
            sum += TLanes.Load(weights, from) * TLanes.Max(TLanes.Load(lateness, from) + shifts, default);
        }

        // The last register reaches beyond the block, so its further lanes get no weight.
        var inside = TLanes.Less(TLanes.Indices, TLanes.All(T.CreateTruncating(to - from)));
        sum += (TLanes.Load(weights, from) & inside) * TLanes.Max(TLanes.Load(lateness, from) + shifts, default);
        return TLanes.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T TailChangeWithRules(int from, T shift)
    {
        var cost = T.Zero;
        var position = from;
        for (; position < line.Count && shift != line.Idle.At(position); position++)
        {
            shift += Timeline<T>.Positive(line.MinShift.At(position) - shift);
            cost += line.Weight.At(position) * Timeline<T>.Positive(line.Lateness.At(position) + shift);
        }

        return cost - (line.CostSum.At(position) - line.CostSum.At(from));
    }

    private struct Walk
    {
        public int LastClass;
        public T Time;
        public T Change;
        public T SetupChange;
        public bool Blocked;
    }
}
