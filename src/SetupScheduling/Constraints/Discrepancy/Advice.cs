using System.Runtime.CompilerServices;

namespace SetupScheduling.Constraints;

/// <summary>
/// Knows which jobs may run next, and hands them out in a <see cref="ValueOrder"/> one at a time, so that a node needs
/// no list: it only keeps the <em>rank</em> of its last child, a number with that job in its low bits.
/// </summary>
internal sealed class Advice
{
    public const long BeforeFirst = -1;

    private const int JobBits = 15;
    private const int PlaceBits = 15;

    /// <summary>A rank adds a delay and a price for skipping ahead, each under twice this power of two.</summary>
    private const int TimeBits = 28;

    /// <summary>
    /// The price of skipping a place of the guide lies between this share of a setup and a twentieth of it.
    /// </summary>
    private const double DearestSkip = 0.05;
    private const double SkipRange = 20;

    private readonly ProblemData _data;
    private readonly OrderConstraints _constraints;
    private readonly bool _followsGuide;
    private readonly int[] _waitingFor;
    private readonly int[] _successor;

    /// <summary>The open jobs first, so that a node looks at those alone.</summary>
    private readonly int[] _jobs;
    private readonly int[] _placeInJobs;

    /// <summary>By job, the part of its rank that does not depend on the job before it.</summary>
    private readonly long[] _baseRank;

    /// <summary>Drops as many low bits of a time as it takes for a rank to fit.</summary>
    private readonly int _timeShift;
    private readonly double _skipPrice;
    private int[]? _pendingGuide;
    private int _openCount;

    public Advice(ProblemData data, OrderConstraints constraints, ValueOrder order, RandomSource random)
    {
        _data = data;
        _constraints = constraints;
        _followsGuide = order == ValueOrder.FollowSequence;
        _openCount = data.Count;
        Done = new bool[data.Count];
        _waitingFor = Array.ConvertAll(constraints.Graph.Predecessors, jobs => jobs.Length);
        _jobs = Permutation.Identity(data.Count);
        _placeInJobs = Permutation.Identity(data.Count);
        _successor = new int[data.Count + 1];
        _baseRank = new long[data.Count];

        // Varying how much a jump ahead in the guide costs lets repeated calls look in different places.
        _skipPrice = (data.Summary.Mean + 1) * DearestSkip * Math.Pow(SkipRange, -random.NextDouble());
        var greatestTime = Math.Max(data.Horizon, _skipPrice * data.Count);
        _timeShift = Math.Max(0, Math.ILogB(greatestTime) - TimeBits);
        _pendingGuide = _followsGuide ? constraints.Guide : null;
        Array.Fill(_successor, -1);
        foreach (var (place, job) in _jobs.OrderBy(job => data.Duration[job]).Index())
        {
            _baseRank[job] = ((long)place << JobBits) + job;
        }
    }

    public bool[] Done { get; }

    /// <summary>
    /// Follows another sequence from the next round on. Changing the order inside a round would skip children.
    /// </summary>
    public void Adopt(int[] guide) => _pendingGuide = _followsGuide ? guide : null;

    public void BeginRound()
    {
        var previous = _data.Count;
        foreach (var (position, job) in (_pendingGuide ?? []).Index())
        {
            _successor[previous] = job;
            _successor[job] = -1;
            previous = job;
            var price = (long)Math.ScaleB(_skipPrice * position, PlaceBits - _timeShift);
            _baseRank[job] = ((price + 1) << JobBits) + job;
        }

        _pendingGuide = null;
    }

    /// <summary>The job that ranks next after <paramref name="rank"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next(int last, in Prefix state, ref long rank)
    {
        if (_constraints.Next[last] is var forced and not OrderConstraints.Free)
        {
            return ++rank == 0 && _waitingFor[forced] == 0 ? forced : -1;
        }

        var setups = _data.Setups.Row(state.LastClass);
        var classOf = _data.ClassOf;
        var release = _data.Release;
        var baseRank = _baseRank;
        var waitingFor = _waitingFor;
        var previous = _constraints.Previous;
        var best = long.MaxValue;
        var after = rank;
        var favourite = _successor[last];
        foreach (var job in _jobs.AsSpan(0, _openCount))
        {
            var setup = setups[classOf[job]];
            var delay = setup + Prefix.Positive(release[job] - state.Time - setup);
            var own = job == favourite ? job : (delay >> _timeShift << (JobBits + PlaceBits)) + baseRank[job];

            // Negative, without a branch, for a job that is barred or was handed out already.
            var isOut = (setup | (long)-waitingFor[job] | (long)~previous[job] | (own - after - 1)) >> 63;
            best -= Prefix.Positive(best - ((own | isOut) & long.MaxValue));
        }

        rank = best;
        return best == long.MaxValue ? -1 : (int)(best & ((1 << JobBits) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int job)
    {
        // The job changes places with the last open one.
        var other = _jobs[--_openCount];
        var place = _placeInJobs[job];
        _jobs[place] = other;
        _placeInJobs[other] = place;
        _jobs[_openCount] = job;
        _placeInJobs[job] = _openCount;
        Mark(job, done: true);
    }

    /// <summary>Undoes the last <see cref="Take"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PutBack() => Mark(_jobs[_openCount++], done: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int job, bool done)
    {
        Done[job] = done;
        foreach (var successor in _constraints.Graph.Successors[job])
        {
            _waitingFor[successor] += done ? -1 : 1;
        }
    }
}
