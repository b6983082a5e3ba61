using System.Numerics;
using System.Runtime.CompilerServices;
using SetupScheduling.Vectors;

namespace SetupScheduling.LocalSearch;

/// <summary>
/// Bounds the cost of a register's worth of moves at a time, and hands the survivors to the pricer.
/// </summary>
/// <remarks>
/// A move shifts each block by a constant, and a block's cost is convex in its shift. So the cost is at least 0,
/// at least its tangent at the current times, and at least its value with every job counted as late.
/// All three are differences of prefix sums. The first block is the one that is delayed, so its job with the
/// least slack is counted exactly as well. The lanes run over the end of the second block.
/// </remarks>
internal sealed class VectorScan<T, TLanes, TRules>(ProblemData data, Timeline<T> line) : MoveScan
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TRules : struct
{
    private readonly CutFinder<T, TLanes> _cuts = new(data, line);
    private readonly MovePricer<T, TLanes> _pricer = new(data, line);
    private readonly T[] _bounds = new T[line.Count + Lanes.Padding];
    private readonly int[] _survivors = new int[line.Count + 1];

    /// <summary>By end, the least shift that the releases in the second block allow.</summary>
    private readonly T[] _releaseShift = new T[line.HasRules ? line.Count + Lanes.Padding : 0];

    public override ReadOnlySpan<int> Sequence => line.Jobs;

    public override ReadOnlySpan<int> PositionOf => line.PositionOf;

    public override bool IsAtZero => line.Total == T.Zero;

    private static bool HasRules
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TRules) == typeof(WithRules);
    }

    public override void Load(ReadOnlySpan<int> sequence, Landscape landscape) => line.Load(sequence, landscape);

    public override void Apply(Move move) => line.Apply(move);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Move FindBest(int first, in Neighbourhood neighbourhood)
    {
        _pricer.Reset(neighbourhood.AcceptTies);
        var count = _cuts.Find(first, neighbourhood);
        var farthest = Math.Min(line.Count, first + (2 * neighbourhood.Reach) + neighbourhood.ShortBlock);
        var intoFirst = line.RowsInto.Get(line.ClassAt.At(first), first + 1, count == 0 ? first + 1 : farthest);
        var block = new FirstBlock { End = first, MinShift = -line.Ceiling, MaxShift = line.Ceiling, Slack = line.Ceiling };
        for (var index = 0; index < count; index++)
        {
            var (cut, lastEnd) = (_cuts.Cuts.At(index), Math.Min(farthest, _cuts.Ends.At(index)));
            if (HasRules)
            {
                PrepareRules(ref block, cut, lastEnd);
            }

            Grow(ref block, cut);
            var survivors = BoundExchanges(first, cut, lastEnd, intoFirst, line.RowsFrom.Get(line.ClassAt.At(cut - 1), cut + 1, lastEnd + 1), in block);
            if (survivors > 0)
            {
                Price(first, cut, survivors);
            }
        }

        if (neighbourhood.Swaps)
        {
            ScanSwaps(first, Math.Min(line.Count, first + 1 + neighbourhood.Reach));
        }

        return _pricer.Best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int BoundExchanges(int first, int cut, int lastEnd, T[] intoFirst, T[] fromFirstBlock, in FirstBlock block)
    {
        var (packedEnd, packedStart, tardyWeight, tardyLateness) = (line.PackedEnd, line.PackedStart, line.TardyWeightSum, line.TardyLatenessSum);
        var arcIntoSecond = T.CreateTruncating(data.Setups[line.ClassBefore(first), line.ClassAt.At(cut)]);
        var fixedChange = line.CostSum.At(first) - line.CostSum.At(line.Count) - _pricer.BestChange;
        var start = packedEnd.At(first);
        if (HasRules)
        {
            fixedChange += (T.IsNegative(arcIntoSecond) ? line.BreachPrice : T.Zero) - line.Breach.At(first) - line.Breach.At(cut);
            arcIntoSecond = Timeline<T>.Positive(arcIntoSecond);
            start += line.Idle.At(first);
        }

        var shiftOfSecond = start + arcIntoSecond - packedStart.At(cut);
        shiftOfSecond = HasRules ? T.Max(shiftOfSecond, line.MinShift.At(cut)) : shiftOfSecond;
        var secondShift = TLanes.All(shiftOfSecond);
        var secondOffset = TLanes.All(tardyLateness.At(cut) + (shiftOfSecond * tardyWeight.At(cut)));
        var (firstStart, firstEnd) = (TLanes.All(packedStart.At(first)), TLanes.All(packedEnd.At(cut)));
        var (tangentBase, tangentSlope) = (TLanes.All(tardyLateness.At(cut) - tardyLateness.At(first)), TLanes.All(tardyWeight.At(cut) - tardyWeight.At(first)));
        var (lateBase, lateSlope) = (TLanes.All(line.LatenessSum.At(cut) - line.LatenessSum.At(first)), TLanes.All(line.WeightSum.At(cut) - line.WeightSum.At(first)));
        var (totalCost, totalSlope) = (TLanes.All(line.CostSum.At(line.Count)), TLanes.All(tardyWeight.At(line.Count)));
        var setupToBeat = TLanes.All(HasRules ? _pricer.BestSetupChange - arcIntoSecond + line.Arc.At(first) + line.Arc.At(cut) : _pricer.BestSetupChange);
        var (slack, slackWeight, allowance) = (TLanes.All(block.Slack), TLanes.All(block.SlackWeight), TLanes.All(-fixedChange));
        var count = 0;
        for (var end = cut + 1; end <= lastEnd; end += TLanes.Count)
        {
            var (arcIntoFirst, arcIntoTail) = (TLanes.Load(intoFirst, end - 1), TLanes.Load(fromFirstBlock, end));
            var (weightBefore, latenessBefore) = (TLanes.Load(tardyWeight, end), TLanes.Load(tardyLateness, end));
            var bound = TLanes.Max(latenessBefore + (secondShift * weightBefore) - secondOffset, default);
            var bits = Lanes.FirstBits(lastEnd + 1 - end);
            TLanes firstShift, setupChange;
            if (HasRules)
            {
                var price = TLanes.All(line.BreachPrice);
                bound += (TLanes.Less(arcIntoFirst, default) & price) + (TLanes.Less(arcIntoTail, default) & price) - TLanes.Load(line.Breach, end);
                (arcIntoFirst, arcIntoTail) = (TLanes.Max(arcIntoFirst, default), TLanes.Max(arcIntoTail, default));
                var secondEndShift = data.HasReleases ? TLanes.Max(secondShift, TLanes.Load(_releaseShift, end)) : secondShift;
                firstShift = TLanes.Load(packedEnd, end) + secondEndShift + arcIntoFirst - firstStart;
                var tailShift = TLanes.Max(firstShift, TLanes.All(block.MinShift)) + firstEnd + arcIntoTail - TLanes.Load(packedStart, end);
                bits &= ~(TLanes.LessBits(TLanes.All(block.MaxShift), firstShift) | TLanes.LessBits(TLanes.Load(line.TailMaxShift, end), tailShift));
                bound += TLanes.Max(totalCost - TLanes.Load(line.CostSum, end) + ((tailShift - TLanes.Load(line.Idle, end)) * TLanes.Load(line.TailSlope, end)), default);
                setupChange = arcIntoFirst + arcIntoTail - TLanes.Load(line.Arc, end);
            }
            else
            {
                firstShift = TLanes.Load(packedEnd, end) + secondShift + arcIntoFirst - firstStart;

                // Without waiting, the tail moves by exactly the change in total setup.
                setupChange = firstShift + firstEnd + arcIntoTail - TLanes.Load(packedStart, end);
                bound += TLanes.Max(totalCost - latenessBefore + (setupChange * (totalSlope - weightBefore)), default);
            }

            var tangent = tangentBase + (firstShift * tangentSlope) + (slackWeight * TLanes.Max(firstShift - slack, default));
            bound += TLanes.Max(TLanes.Max(tangent, lateBase + (firstShift * lateSlope)), default);
            bits &= TLanes.LessBits(bound + TLanes.Less(setupChange, setupToBeat), allowance);
            if (bits != 0)
            {
                TLanes.Store(bound - allowance + TLanes.All(_pricer.BestChange), _bounds, end);
                for (; bits != 0; bits &= bits - 1)
                {
                    _survivors.At(count++) = end + BitOperations.TrailingZeroCount(bits);
                }
            }
        }

        return count;
    }

    /// <summary>Prices the most promising survivor first, since it usually rules out the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int first, int cut, int count)
    {
        var favourite = _survivors.At(0);
        for (var index = 1; index < count; index++)
        {
            favourite = _bounds.At(_survivors.At(index)) < _bounds.At(favourite) ? _survivors.At(index) : favourite;
        }

        _pricer.Consider(new Move(first, cut, cut, favourite));
        for (var index = 0; index < count; index++)
        {
            var end = _survivors.At(index);
            if (end != favourite && _bounds.At(end) <= _pricer.BestChange)
            {
                _pricer.Consider(new Move(first, cut, cut, end));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Grow(ref FirstBlock block, int cut)
    {
        var (slacks, weights, slack, weight) = (line.Slack, line.Weight, block.Slack, block.SlackWeight);
        var allAreTardy = line.WeightSum.At(cut) - line.WeightSum.At(block.End) == line.TardyWeightSum.At(cut) - line.TardyWeightSum.At(block.End);
        for (var position = allAreTardy ? cut : block.End; position < cut; position++)
        {
            var isTighter = Timeline<T>.IfNegative(slacks.At(position) - slack);
            slack += (slacks.At(position) - slack) & isTighter;
            weight += (weights.At(position) - weight) & isTighter;
        }

        (block.End, block.Slack, block.SlackWeight) = (cut, slack, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareRules(ref FirstBlock block, int cut, int lastEnd)
    {
        var (minShifts, maxShifts, releaseShift) = (line.MinShift, line.MaxShift, _releaseShift);
        var (minShift, maxShift) = (block.MinShift, block.MaxShift);
        for (var position = block.End; position < cut; position++)
        {
            minShift += Timeline<T>.Positive(minShifts.At(position) - minShift);
            maxShift -= Timeline<T>.Positive(maxShift - maxShifts.At(position));
        }

        (block.MinShift, block.MaxShift) = (minShift, maxShift);
        if (data.HasReleases)
        {
            var shift = minShifts.At(cut);
            for (var position = cut; position < lastEnd; position++)
            {
                releaseShift.At(position + 1) = shift += Timeline<T>.Positive(minShifts.At(position) - shift);
            }
        }
    }

    /// <summary>
    /// Swaps the job at <paramref name="first"/> with each later one. Rules only delay or bar a swap, so its bound can
    /// ignore most of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanSwaps(int first, int limit)
    {
        var next = first + 1;
        foreach (var successor in data.Graph.Successors[line.Jobs[first]])
        {
            limit = Math.Min(limit, line.PositionOf[successor]);
        }

        var (previousClass, ownClass, nextClass) = (line.ClassBefore(first), line.ClassAt[first], line.ClassAt[next]);
        if (next + 1 >= limit || SetupRows<T>.Collide(previousClass, ownClass) || SetupRows<T>.Collide(nextClass, ownClass))
        {
            return;
        }

        var (fromPrevious, fromOwn) = (line.RowsFrom.Get(previousClass, next, limit), line.RowsFrom.Get(ownClass, next, limit + 1));
        var (intoNext, intoOwn) = (line.RowsInto.Get(nextClass, next, limit), line.RowsInto.Get(ownClass, next, limit));
        var start = TLanes.All(line.PackedEnd[first] + (HasRules ? line.Idle[first] : T.Zero));
        var allowance = TLanes.All(_pricer.BestChange + line.CostSum[line.Count] - line.CostSum[first] + (HasRules ? line.Breach[first] + line.Breach[next] : T.Zero));
        for (var other = next + 1; other < limit; other += TLanes.Count)
        {
            var otherStart = TLanes.Load(line.PackedStart, other);
            var otherShift = start + TLanes.Max(TLanes.Load(fromPrevious, other), default) - otherStart;
            otherShift = HasRules ? TLanes.Max(otherShift, TLanes.Load(line.MinShift, other)) : otherShift;
            var middleShift = TLanes.Load(line.PackedEnd, other + 1) + otherShift + TLanes.Max(TLanes.Load(intoNext, other), default) - TLanes.All(line.PackedStart[next]);
            var ownShift = TLanes.Load(line.PackedEnd, other) + middleShift + TLanes.Max(TLanes.Load(intoOwn, other - 1), default) - TLanes.All(line.PackedStart[first]);
            var tailShift = TLanes.All(line.PackedEnd[next]) + ownShift + TLanes.Max(TLanes.Load(fromOwn, other + 1), default) - TLanes.Load(line.PackedStart, other + 1);
            var bound = TLanes.Load(line.Weight, other) * TLanes.Max(TLanes.Load(line.Lateness, other) + otherShift, default);
            bound += TLanes.All(line.Weight[first]) * TLanes.Max(TLanes.All(line.Lateness[first]) + ownShift, default);
            var middleSlope = TLanes.Load(line.TardyWeightSum, other) - TLanes.All(line.TardyWeightSum[next]);
            bound += TLanes.Max(TLanes.Load(line.TardyLatenessSum, other) - TLanes.All(line.TardyLatenessSum[next]) + (middleShift * middleSlope), default);
            var tailChange = HasRules
                ? (tailShift - TLanes.Load(line.Idle, other + 1)) * TLanes.Load(line.TailSlope, other + 1)
                : tailShift * (TLanes.All(line.TardyWeightSum[line.Count]) - TLanes.Load(line.TardyWeightSum, other + 1));
            bound += TLanes.Max(TLanes.All(line.CostSum[line.Count]) - TLanes.Load(line.CostSum, other + 1) + tailChange, default);
            var bits = Lanes.FirstBits(limit - other);
            if (HasRules)
            {
                bound -= TLanes.Load(line.Breach, other) + TLanes.Load(line.Breach, other + 1) + TLanes.All(T.One);
                bits &= ~TLanes.LessBits(TLanes.All(line.MaxShift[first]), ownShift);
            }
            else
            {
                bound += TLanes.Less(tailShift, TLanes.All(_pricer.BestChange == T.Zero ? _pricer.BestSetupChange : line.Ceiling));
            }

            for (bits &= TLanes.LessBits(bound, allowance); bits != 0; bits &= bits - 1)
            {
                var position = other + BitOperations.TrailingZeroCount(bits);
                if (MayRunAt(line.Jobs[position], first))
                {
                    _pricer.Consider(new Move(first, next, position, position + 1));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>
    /// What is known of the first block as it grows: the shifts that its rules allow, and its on-time job with the
    /// least slack.
    /// </summary>
    private struct FirstBlock
    {
        public int End;
        public T MinShift;
        public T MaxShift;
        public T Slack;
        public T SlackWeight;
    }
}
