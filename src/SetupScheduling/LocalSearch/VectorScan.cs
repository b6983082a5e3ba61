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
/// least slack is counted exactly as well. The lanes run over the end of the second block. docs/move-bound.md has a
/// picture.
/// </remarks>
internal sealed class VectorScan<T, TLanes, TRules>(ProblemData data, Timeline<T> line, MovePricer<T, TLanes> pricer)
    : MoveScan
    where T : unmanaged, IBinaryInteger<T>, ISignedNumber<T>
    where TLanes : struct, ILanes<TLanes, T>
    where TRules : struct
{
    private readonly CutFinder<T, TLanes> _cuts = new(data, line);
    private readonly SwapScan<T, TLanes, TRules> _swaps = new(data, line, pricer);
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
        pricer.Reset(neighbourhood.AcceptTies);
        var count = _cuts.Find(first, neighbourhood);
        var farthest = Math.Min(line.Count, first + (2 * neighbourhood.Reach) + neighbourhood.ShortBlock);
        var intoFirst = line.RowsInto.Get(line.ClassAt.At(first), first + 1, count == 0 ? first + 1 : farthest);
        var block = new FirstBlock
        {
            End = first,
            MinShift = -line.Ceiling,
            MaxShift = line.Ceiling,
            Slack = line.Ceiling,
        };
        for (var index = 0; index < count; index++)
        {
            var cut = _cuts.Cuts.At(index);
            var lastEnd = Math.Min(farthest, _cuts.Ends.At(index));
            if (HasRules)
            {
                PrepareRules(ref block, cut, lastEnd);
            }

            Grow(ref block, cut);
            var fromFirstBlock = line.RowsFrom.Get(line.ClassAt.At(cut - 1), cut + 1, lastEnd + 1);
            var survivors = BoundExchanges(first, cut, lastEnd, intoFirst, fromFirstBlock, in block);
            if (survivors > 0)
            {
                Price(first, cut, survivors);
            }
        }

        if (neighbourhood.Swaps)
        {
            _swaps.Scan(first, Math.Min(line.Count, first + 1 + neighbourhood.Reach));
        }

        return pricer.Best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Positive(TLanes values) => TLanes.Max(values, default);

    /// <summary>Lists the ends of the second block, up to the last, at which the exchange may pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int BoundExchanges(int first, int cut, int lastEnd, T[] intoFirst, T[] fromFirstBlock, in FirstBlock block)
    {
        var packedEnd = line.PackedEnd;
        var packedStart = line.PackedStart;
        var tardyWeight = line.TardyWeightSum;
        var tardyLateness = line.TardyLatenessSum;

        var arcIntoSecond = T.CreateTruncating(data.Setups[line.ClassBefore(first), line.ClassAt.At(cut)]);
        var fixedChange = line.CostSum.At(first) - line.CostSum.At(line.Count) - pricer.BestChange;
        var start = packedEnd.At(first);
        if (HasRules)
        {
            var newBreach = T.IsNegative(arcIntoSecond) ? line.BreachPrice : T.Zero;
            fixedChange += newBreach - line.Breach.At(first) - line.Breach.At(cut);
            arcIntoSecond = Timeline<T>.Positive(arcIntoSecond);
            start += line.Idle.At(first);
        }

        // The second block now starts where the first did, so its shift is the same in every lane.
        var shiftOfSecond = start + arcIntoSecond - packedStart.At(cut);
        shiftOfSecond = HasRules ? T.Max(shiftOfSecond, line.MinShift.At(cut)) : shiftOfSecond;
        var secondShift = TLanes.All(shiftOfSecond);
        var secondOffset = TLanes.All(tardyLateness.At(cut) + (shiftOfSecond * tardyWeight.At(cut)));

        // The first block's two lines: through its tardy jobs, and through all of them.
        var firstStart = TLanes.All(packedStart.At(first));
        var firstEnd = TLanes.All(packedEnd.At(cut));
        var tangentBase = TLanes.All(tardyLateness.At(cut) - tardyLateness.At(first));
        var tangentSlope = TLanes.All(tardyWeight.At(cut) - tardyWeight.At(first));
        var lateBase = TLanes.All(line.LatenessSum.At(cut) - line.LatenessSum.At(first));
        var lateSlope = TLanes.All(line.WeightSum.At(cut) - line.WeightSum.At(first));
        var slack = TLanes.All(block.Slack);
        var slackWeight = TLanes.All(block.SlackWeight);

        // A move pays if the jobs from the first on then cost less than the allowance, or as much with less setup.
        var allowance = TLanes.All(-fixedChange);
        var setupSaved = HasRules ? line.Arc.At(first) + line.Arc.At(cut) - arcIntoSecond : T.Zero;
        var setupToBeat = TLanes.All(pricer.BestSetupChange + setupSaved);
        var totalCost = TLanes.All(line.CostSum.At(line.Count));
        var totalSlope = TLanes.All(tardyWeight.At(line.Count));
        var count = 0;
        for (var end = cut + 1; end <= lastEnd; end += TLanes.Count)
        {
            var arcIntoFirst = TLanes.Load(intoFirst, end - 1);
            var arcIntoTail = TLanes.Load(fromFirstBlock, end);
            var weightBefore = TLanes.Load(tardyWeight, end);
            var latenessBefore = TLanes.Load(tardyLateness, end);

            // Second block: the weighted lateness of its tardy jobs, plus its shift times their weight.
            var bound = Positive(latenessBefore + (secondShift * weightBefore) - secondOffset);
            var bits = Lanes.FirstBits(lastEnd + 1 - end);
            TLanes firstShift, setupChange;
            if (HasRules)
            {
                // Pay for the forbidden changeovers that arise, and take back the one into the tail.
                var price = TLanes.All(line.BreachPrice);
                bound += (TLanes.Less(arcIntoFirst, default) & price)
                    + (TLanes.Less(arcIntoTail, default) & price) - TLanes.Load(line.Breach, end);
                arcIntoFirst = Positive(arcIntoFirst);
                arcIntoTail = Positive(arcIntoTail);

                // Each block ends no earlier than its releases allow, and the next follows it.
                var secondEndShift = data.HasReleases
                    ? TLanes.Max(secondShift, TLanes.Load(_releaseShift, end))
                    : secondShift;
                firstShift = TLanes.Load(packedEnd, end) + secondEndShift + arcIntoFirst - firstStart;
                var tailShift = TLanes.Max(firstShift, TLanes.All(block.MinShift)) + firstEnd
                    + arcIntoTail - TLanes.Load(packedStart, end);
                var firstMissesDeadline = TLanes.LessBits(TLanes.All(block.MaxShift), firstShift);
                var tailMissesDeadline = TLanes.LessBits(TLanes.Load(line.TailMaxShift, end), tailShift);
                bits &= ~(firstMissesDeadline | tailMissesDeadline);

                // Tail: its present cost, plus the further shift times the tardy weight before the next wait.
                var tailChange = (tailShift - TLanes.Load(line.Idle, end)) * TLanes.Load(line.TailSlope, end);
                bound += Positive(totalCost - TLanes.Load(line.CostSum, end) + tailChange);
                setupChange = arcIntoFirst + arcIntoTail - TLanes.Load(line.Arc, end);
            }
            else
            {
                firstShift = TLanes.Load(packedEnd, end) + secondShift + arcIntoFirst - firstStart;

                // Tail: without waiting it moves by the change in total setup, which its tardy weight feels.
                setupChange = firstShift + firstEnd + arcIntoTail - TLanes.Load(packedStart, end);
                bound += Positive(totalCost - latenessBefore + (setupChange * (totalSlope - weightBefore)));
            }

            // First block: the greater of its two lines. The tangent bends up where the tightest job turns late.
            var tangent = tangentBase + (firstShift * tangentSlope) + (slackWeight * Positive(firstShift - slack));
            bound += Positive(TLanes.Max(tangent, lateBase + (firstShift * lateSlope)));

            // Less gives -1 where the setup is better, which lets a tie through.
            bits &= TLanes.LessBits(bound + TLanes.Less(setupChange, setupToBeat), allowance);
            if (bits != 0)
            {
                TLanes.Store(bound - allowance + TLanes.All(pricer.BestChange), _bounds, end);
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

        pricer.Consider(new Move(first, cut, cut, favourite));
        for (var index = 0; index < count; index++)
        {
            var end = _survivors.At(index);
            if (end != favourite && _bounds.At(end) <= pricer.BestChange)
            {
                pricer.Consider(new Move(first, cut, cut, end));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Grow(ref FirstBlock block, int cut)
    {
        var slacks = line.Slack;
        var weights = line.Weight;
        var slack = block.Slack;
        var weight = block.SlackWeight;
        var addedWeight = line.WeightSum.At(cut) - line.WeightSum.At(block.End);
        var allAreTardy = addedWeight == line.TardyWeightSum.At(cut) - line.TardyWeightSum.At(block.End);
        for (var position = allAreTardy ? cut : block.End; position < cut; position++)
        {
            // Takes the job with less slack, without a branch.
            var isTighter = Timeline<T>.IfNegative(slacks.At(position) - slack);
            slack += (slacks.At(position) - slack) & isTighter;
            weight += (weights.At(position) - weight) & isTighter;
        }

        block.End = cut;
        block.Slack = slack;
        block.SlackWeight = weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareRules(ref FirstBlock block, int cut, int lastEnd)
    {
        var minShifts = line.MinShift;
        var maxShifts = line.MaxShift;
        var releaseShift = _releaseShift;
        var minShift = block.MinShift;
        var maxShift = block.MaxShift;
        for (var position = block.End; position < cut; position++)
        {
            // The greatest of the least shifts and the least of the greatest, without a branch.
            minShift += Timeline<T>.Positive(minShifts.At(position) - minShift);
            maxShift -= Timeline<T>.Positive(maxShift - maxShifts.At(position));
        }

        block.MinShift = minShift;
        block.MaxShift = maxShift;
        if (data.HasReleases)
        {
            var shift = minShifts.At(cut);
            for (var position = cut; position < lastEnd; position++)
            {
                shift += Timeline<T>.Positive(minShifts.At(position) - shift);
                releaseShift.At(position + 1) = shift;
            }
        }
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
