using System.Numerics;
using System.Runtime.CompilerServices;
using SetupScheduling.Search;

namespace SetupScheduling.Exact;

/// <summary>
/// Dynamic programming over sets of jobs, under every hard rule. Of the partial schedules with the same jobs and last
/// class it keeps those that no other beats in both time and cost, and of those the ones whose bound beats the best
/// schedule.
/// </summary>
internal sealed class SubsetProgramme
{
    public const int MaxJobs = 64;

    /// <summary>A label, its share of the hash table, and room for the arrays to double.</summary>
    public const int BytesPerLabel = 3 * 80;

    private readonly SearchRun _run;
    private readonly ProblemData _data;
    private readonly CompletionBound _bound;
    private readonly ulong[] _predecessors;
    private readonly bool[] _done;

    // All layers in one array, so that a label can name its parent by index.
    private Label[] _labels = new Label[1024];
    private int[] _buckets = [];
    private int _count;

    public SubsetProgramme(SearchRun run)
    {
        (_run, _data) = (run, run.Instance.Data);
        _bound = new CompletionBound(_data);
        _done = new bool[_data.Count];
        _predecessors = new ulong[_data.Count];
        for (var job = 0; job < _data.Count; job++)
        {
            foreach (var predecessor in _data.Graph.Predecessors[job])
            {
                _predecessors[job] |= 1UL << predecessor;
            }
        }
    }

    /// <summary>
    /// A quick pass that keeps only the most promising labels of each layer. It gives the full pass a schedule to beat.
    /// </summary>
    public void Probe(int width) => Search(width, int.MaxValue, StopSignal.Never);

    /// <summary>
    /// Proves the best schedule optimal, or the instance infeasible, unless that takes more than so many labels.
    /// </summary>
    public void Prove(long maxLabels) => Search(int.MaxValue, (int)Math.Min(maxLabels, 1 << 26), _run.Stop);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int width, int maxLabels, StopSignal stop)
    {
        _labels[0] = new Label { State = new Prefix(_data) };
        _count = 1;
        var (from, isComplete) = (0, true);
        for (var position = 0; position < _data.Count && from < _count; position++)
        {
            var (to, upperBound) = (_count, _run.BestCost);
            _buckets = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Min(1 << 26, 8L * (to - from)))];
            for (var parent = from; parent < to; parent++)
            {
                if (_count + _data.Count > maxLabels || (parent % 128 == 0 && stop.IsSet))
                {
                    return;
                }

                Expand(parent, position, upperBound);
            }

            from = to;
            var least = Compact(from, upperBound);
            if (isComplete && least < long.MaxValue)
            {
                _run.RaiseBound(least);
            }

            if (_count - from > width)
            {
                KeepBest(from, width);
                isComplete = false;
            }
        }

        OfferAll(from);
        if (isComplete)
        {
            _run.MarkExhausted();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int parent, int position, Cost upperBound)
    {
        if (_count + _data.Count > _labels.Length)
        {
            Array.Resize(ref _labels, 2 * _labels.Length);
        }

        var set = _labels[parent].Set;
        for (var job = 0; job < _done.Length; job++)
        {
            _done[job] = ((set >> job) & 1) != 0;
        }

        for (var job = 0; job < _done.Length; job++)
        {
            if (_done[job] || (_predecessors[job] & ~set) != 0 || (position < _data.Frozen.Length && job != _data.Frozen[position]))
            {
                continue;
            }

            var label = new Label { State = _labels[parent].State, Set = set | (1UL << job), Job = job, Parent = parent };
            label.State.Append(_data, job);
            var cost = label.State.ToCost(_run.Instance.Objective);
            if (cost.IsValid && cost < upperBound)
            {
                _done[job] = true;
                label.Bound = cost.Tardiness + _bound.Tardiness(_done, label.State.Time);
                if (cost with { Tardiness = label.Bound } < upperBound && _bound.DeadlinesFit(_done, label.State.Time))
                {
                    Add(label, cost);
                }

                _done[job] = false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Label label, Cost cost)
    {
        ref var bucket = ref _buckets[(int)RandomSource.Mix(RandomSource.Mix(label.Set) + (ulong)label.State.LastClass) & (_buckets.Length - 1)];
        var replaced = false;
        for (var index = bucket; index != 0; index = _labels[index].NextInBucket)
        {
            ref var rival = ref _labels[index];
            if (rival.Set != label.Set || rival.State.LastClass != label.State.LastClass || rival.IsBeaten)
            {
                continue;
            }

            var rivalCost = rival.State.ToCost(_run.Instance.Objective);
            if (rival.State.Time <= label.State.Time && rivalCost <= cost)
            {
                return;
            }

            if (label.State.Time <= rival.State.Time && cost <= rivalCost)
            {
                rival = label with { NextInBucket = rival.NextInBucket, IsBeaten = replaced };
                replaced = true;
            }
        }

        if (!replaced)
        {
            _labels[_count] = label with { NextInBucket = bucket };
            bucket = _count++;
        }
    }

    /// <summary>
    /// Drops the beaten labels of the newest layer, and returns a bound on the tardiness of any schedule.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Compact(int from, Cost upperBound)
    {
        var (kept, least) = (from, upperBound.IsValid ? upperBound.Tardiness : long.MaxValue);
        for (var index = from; index < _count; index++)
        {
            if (!_labels[index].IsBeaten)
            {
                least = Math.Min(least, _labels[index].Bound);
                _labels[kept++] = _labels[index];
            }
        }

        _count = kept;
        return least;
    }

    private void KeepBest(int from, int width)
    {
        var layer = _labels[from.._count];
        var order = Permutation.Identity(layer.Length);
        Array.Sort(order, (one, other) => layer[one].Bound != layer[other].Bound
            ? layer[one].Bound.CompareTo(layer[other].Bound)
            : layer[one].State.Setup.CompareTo(layer[other].State.Setup));
        for (_count = from; _count < from + width; _count++)
        {
            _labels[_count] = layer[order[_count - from]];
        }
    }

    private void OfferAll(int from)
    {
        var sequence = new int[_data.Count];
        for (var last = from; last < _count; last++)
        {
            for (int position = sequence.Length - 1, index = last; position >= 0; position--, index = _labels[index].Parent)
            {
                sequence[position] = _labels[index].Job;
            }

            _run.Offer(sequence);
        }
    }

    private struct Label
    {
        public Prefix State;
        public ulong Set;
        public long Bound;
        public int Job;
        public int Parent;
        public int NextInBucket;
        public bool IsBeaten;
    }
}
