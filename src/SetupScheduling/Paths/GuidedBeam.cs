using System.Runtime.CompilerServices;
using SetupScheduling.Relaxation;

namespace SetupScheduling.Paths;

/// <summary>
/// A beam search that ranks partial schedules by their cost plus the relaxation's estimate of the rest.
/// It sees the shape of a whole schedule, which local search is bad at. It knows nothing of the hard rules.
/// </summary>
internal sealed class GuidedBeam
{
    public const int MaxJobs = 128;

    private const int BucketsPerJob = 3;

    private readonly ProblemData _data;
    private readonly PathSweep _sweep;
    private readonly int _width;
    private readonly int _pointsPerBucket;
    private readonly int[] _regret;
    private readonly BeamCandidates<Partial> _candidates;

    /// <summary>A hash table of places in the beam. It is only a hint, so it is never cleared.</summary>
    private readonly int[] _seen;
    private readonly Partial[] _beam;

    /// <summary>
    /// By position and place in the beam, the job and the place of the partial schedule that it extends.
    /// </summary>
    private readonly (int Job, int Parent)[] _trail;

    /// <param name="data">The problem.</param>
    /// <param name="sweep">Holds the labels to follow.</param>
    /// <param name="width">The partial schedules that are kept at each position.</param>
    /// <param name="regretShare">How much of a waiting job's regret counts, from 0 to 1.</param>
    public GuidedBeam(ProblemData data, PathSweep sweep, int width, double regretShare)
    {
        _data = data;
        _sweep = sweep;
        _width = width;
        _pointsPerBucket = (sweep.Grid.Horizon / (BucketsPerJob * data.Count)) + 1;
        _regret = Regrets(regretShare);
        _candidates = new BeamCandidates<Partial>(width);
        _seen = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(4 * width))];
        _beam = new Partial[width];
        _trail = new (int, int)[width * data.Count];
    }

    /// <summary>False when the signal was set first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryBuild(Span<int> sequence, Search.StopSignal stop)
    {
        _beam[0] = new Partial { Job = -1 };
        for (int position = 0, size = 1; position < sequence.Length; position++)
        {
            if (stop.IsSet)
            {
                return false;
            }

            _candidates.Clear();
            for (var parent = 0; parent < size; parent++)
            {
                Expand(parent, isLast: position == sequence.Length - 1);
            }

            size = Select(position);
        }

        for (int position = sequence.Length - 1, place = 0; position >= 0; position--)
        {
            (sequence[position], place) = _trail[(position * _width) + place];
        }

        return true;
    }

    /// <summary>
    /// The relaxation lets a path skip a job that has missed its best time, but a schedule has to run it still.
    /// The regret of a job at a time is how much worse its best remaining time is than its best time of all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Regrets(double share)
    {
        var grid = _sweep.Grid;
        var count = _data.Count;
        var least = new int[grid.EarliestEnd];
        least.AsSpan().Fill(PathSweep.Unreachable);
        for (var job = 0; job < count; job++)
        {
            for (var point = 0; point < least.Length; point++)
            {
                least[point] = Math.Min(least[point], _sweep.CostFrom(job, point));
            }
        }

        var buckets = (least.Length / _pointsPerBucket) + 1;
        var regrets = new int[buckets * count];
        for (var job = 0; job < count; job++)
        {
            var regret = (int)_sweep.Scale(grid.UpperBound);
            for (var point = least.Length - 1; point >= 0; point--)
            {
                regret = _sweep.CostFrom(job, point) is var cost and not PathSweep.Unreachable
                    ? Math.Min(regret, cost - least[point])
                    : regret;
                regrets[(point / _pointsPerBucket * count) + job] = regret;
            }

            for (var bucket = 0; bucket < buckets; bucket++)
            {
                regrets[(bucket * count) + job] = (int)(share * Math.Max(0, regrets[(bucket * count) + job] - regret));
            }
        }

        return regrets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int parent, bool isLast)
    {
        var data = _data;
        var sweep = _sweep;
        var own = _beam[parent];
        var unit = sweep.Grid.Unit;
        var horizon = sweep.Grid.Horizon;
        var perUnit = 1.0 / sweep.Grid.Unit;
        var bucket = Math.Min(
            (_regret.Length / data.Count) - 2,
            (int)((own.Time + (2 * data.MeanDuration)) * perUnit) / _pointsPerBucket);
        var regrets = _regret.AsSpan(Math.Max(0, bucket) * data.Count, data.Count);
        var setups = data.Setups.Row(own.Job < 0 ? data.Setups.Boundary : data.ClassOf[own.Job]);
        Span<int> open = stackalloc int[data.Count + 1];
        var openCount = 0;
        var baseScore = own.Cost;
        for (var job = 0; job < regrets.Length; job++)
        {
            var isOpen = 1 - own.Has(job);
            open[openCount] = job;
            openCount += isOpen;
            baseScore += regrets[job] * isOpen;
        }

        foreach (var job in open[..openCount])
        {
            var time = own.Time + Prefix.Positive(setups[data.ClassOf[job]]) + data.Duration[job];
            var point = (int)Math.Min(horizon, (long)((time + (unit >> 1) + 0.5) * perUnit));
            if (!isLast && baseScore - regrets[job] + sweep.CostFrom(job, point) >= _candidates.Cutoff)
            {
                continue;
            }

            var next = sweep.NextJob(job, point);
            var ownCost = sweep.Scale(data.Weight[job] * Prefix.Positive(time - data.Due[job]));
            var cost = own.Cost + ownCost - sweep.Multipliers[job];
            var avoided = next < data.Count && own.Has(next) == 1 ? next : -1;
            var score = isLast ? cost : baseScore - regrets[job] + sweep.CostFrom(job, point, avoided);
            if (score < _candidates.Cutoff)
            {
                _candidates.Add(score, own.Then(job, parent, time, cost));
            }
        }
    }

    /// <summary>Fills the beam with the best candidates, less those that an earlier one beats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Select(int position)
    {
        _candidates.Sort();
        var size = 0;
        for (var index = 0; index < _candidates.Count && size < _width; index++)
        {
            ref var candidate = ref _candidates[index];
            var ofSet = RandomSource.Mix(RandomSource.Mix(candidate.Low) + candidate.High);
            var hash = RandomSource.Mix(ofSet + (ulong)_data.ClassOf[candidate.Job]);
            ref var seen = ref _seen[(int)hash & (_seen.Length - 1)];
            if (seen >= size || !_beam[seen].Beats(candidate, _data.ClassOf))
            {
                seen = size;
                _trail[(position * _width) + size] = (candidate.Job, candidate.Parent);
                _beam[size++] = candidate;
            }
        }

        return size;
    }

    private struct Partial
    {
        public ulong Low;
        public ulong High;
        public long Time;

        /// <summary>Scaled, and less the multipliers of its jobs.</summary>
        public long Cost;
        public int Job;
        public int Parent;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int Has(int job) => (int)((job < 64 ? Low : High) >> job) & 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Beats(in Partial other, int[] classOf) =>
            Low == other.Low && High == other.High && classOf[Job] == classOf[other.Job] && Time <= other.Time
                && Cost <= other.Cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Partial Then(int job, int parent, long time, long cost) => new()
        {
            Low = Low | (job < 64 ? 1UL << job : 0),
            High = High | (job < 64 ? 0 : 1UL << job),
            Time = time,
            Cost = cost,
            Job = job,
            Parent = parent,
        };
    }
}
