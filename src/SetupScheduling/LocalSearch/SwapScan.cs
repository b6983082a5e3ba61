using System.Numerics;
using System.Runtime.CompilerServices;
using SetupScheduling.Vectors;

namespace SetupScheduling.LocalSearch;

/// <summary>
/// Bounds the swaps of one job with each later one, and hands the survivors to the pricer. The lanes run over the
/// other job. Rules only delay or bar a swap, so the bound can ignore most of them.
/// </summary>
/// <remarks>
/// The new order is: the other job, the middle, the own job, the tail. Each starts where the one before it ends, plus
/// the new setup. The two jobs are costed exactly, and the middle and the tail by their tangents.
/// </remarks>
internal sealed class SwapScan<T, TLanes, TRules>(ProblemData data, Timeline<T> line, MovePricer<T, TLanes> pricer)
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TRules : struct
{
    private static bool HasRules
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TRules) == typeof(MoveScan.WithRules);
    }

    /// <summary>Swaps the job at <paramref name="first"/> with those before <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(int first, int limit)
    {
        var next = first + 1;
        foreach (var successor in data.Graph.Successors[line.Jobs[first]])
        {
            limit = Math.Min(limit, line.PositionOf[successor]);
        }

        var previousClass = line.ClassBefore(first);
        var ownClass = line.ClassAt[first];
        var nextClass = line.ClassAt[next];
        var rowsCollide = SetupRows<T>.Collide(previousClass, ownClass) || SetupRows<T>.Collide(nextClass, ownClass);
        if (next + 1 >= limit || rowsCollide)
        {
            return;
        }

        var fromPrevious = line.RowsFrom.Get(previousClass, next, limit);
        var fromOwn = line.RowsFrom.Get(ownClass, next, limit + 1);
        var intoNext = line.RowsInto.Get(nextClass, next, limit);
        var intoOwn = line.RowsInto.Get(ownClass, next, limit);
        var start = TLanes.All(line.PackedEnd[first] + (HasRules ? line.Idle[first] : T.Zero));

        // A swap pays if the jobs from the first on then cost less than this.
        var oldBreaches = HasRules ? line.Breach[first] + line.Breach[next] : T.Zero;
        var allowance = TLanes.All(pricer.BestChange + line.CostSum[line.Count] - line.CostSum[first] + oldBreaches);
        for (var other = next + 1; other < limit; other += TLanes.Count)
        {
            // A shift is the new start, less the packed one.
            var otherShift = start + Setups(fromPrevious, other) - TLanes.Load(line.PackedStart, other);
            otherShift = HasRules ? TLanes.Max(otherShift, TLanes.Load(line.MinShift, other)) : otherShift;
            var otherEnd = TLanes.Load(line.PackedEnd, other + 1) + otherShift;
            var middleShift = otherEnd + Setups(intoNext, other) - TLanes.All(line.PackedStart[next]);
            var middleEnd = TLanes.Load(line.PackedEnd, other) + middleShift;
            var ownShift = middleEnd + Setups(intoOwn, other - 1) - TLanes.All(line.PackedStart[first]);
            var ownEnd = TLanes.All(line.PackedEnd[next]) + ownShift;
            var tailShift = ownEnd + Setups(fromOwn, other + 1) - TLanes.Load(line.PackedStart, other + 1);

            var bound = TLanes.Load(line.Weight, other) * Positive(TLanes.Load(line.Lateness, other) + otherShift);
            bound += TLanes.All(line.Weight[first]) * Positive(TLanes.All(line.Lateness[first]) + ownShift);
            bound += MiddleBound(next, other, middleShift);
            bound += TailBound(other + 1, tailShift);
            var bits = Lanes.FirstBits(limit - other);
            if (HasRules)
            {
                // One less, so that ties survive.
                bound -= TLanes.Load(line.Breach, other) + TLanes.Load(line.Breach, other + 1) + TLanes.All(T.One);
                bits &= ~TLanes.LessBits(TLanes.All(line.MaxShift[first]), ownShift);
            }
            else
            {
                // Without waiting the tail's shift is the change in setup, so a tie survives if that is less.
                var setupToBeat = pricer.BestChange == T.Zero ? pricer.BestSetupChange : line.Ceiling;
                bound += TLanes.Less(tailShift, TLanes.All(setupToBeat));
            }

            for (bits &= TLanes.LessBits(bound, allowance); bits != 0; bits &= bits - 1)
            {
                var position = other + BitOperations.TrailingZeroCount(bits);
                if (MayRunAt(line.Jobs[position], first))
                {
                    pricer.Consider(new Move(first, next, position, position + 1));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Positive(TLanes values) => TLanes.Max(values, default);

    /// <summary>A forbidden changeover counts as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Setups(T[] row, int position) => Positive(TLanes.Load(row, position));

    /// <summary>The weighted lateness of its tardy jobs, plus the shift times their weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes MiddleBound(int from, int to, TLanes shift)
    {
        var lateness = TLanes.Load(line.TardyLatenessSum, to) - TLanes.All(line.TardyLatenessSum[from]);
        var slope = TLanes.Load(line.TardyWeightSum, to) - TLanes.All(line.TardyWeightSum[from]);
        return Positive(lateness + (shift * slope));
    }

    /// <summary>Its present cost, plus the further shift times the tardy weight that feels it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes TailBound(int from, TLanes shift)
    {
        var change = HasRules
            ? (shift - TLanes.Load(line.Idle, from)) * TLanes.Load(line.TailSlope, from)
            : shift * (TLanes.All(line.TardyWeightSum[line.Count]) - TLanes.Load(line.TardyWeightSum, from));
        return Positive(TLanes.All(line.CostSum[line.Count]) - TLanes.Load(line.CostSum, from) + change);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayRunAt(int job, int position)
    {
        foreach (var predecessor in data.Graph.Predecessors[job])
        {
            if (line.PositionOf[predecessor] >= position)
            {
                return false;
            }
        }

        return true;
    }
}
