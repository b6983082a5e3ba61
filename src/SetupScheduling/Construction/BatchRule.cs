using System.Runtime.CompilerServices;

namespace SetupScheduling.Construction;

/// <summary>
/// Dispatches whole batches. A job's <em>value</em> is its weight over (1 + slack / look-ahead). Next runs the batch
/// with the most value for each time unit, its setup included, and its most valuable jobs first.
/// </summary>
internal sealed class BatchRule : DispatchRule
{
    // The numbers are the best of a grid on order books of 400 to 3,000 jobs.

    /// <summary>
    /// The rule sees the jobs with up to this many look-aheads of slack, and at least so many for each class.
    /// </summary>
    private const double Sight = 10;
    private const int JobsInSight = 3;

    /// <summary>
    /// A family comes round less often the rarer it is, so its look-ahead grows with this power of that.
    /// </summary>
    private const double RarityExponent = 0.4;

    /// <summary>
    /// A job joins a batch if it has this share of the batch's rate, since that may save a later setup.
    /// </summary>
    private const double JoiningShare = 0.5;

    /// <summary>Keeps jobs that cost nothing comparable, so that they are batched too.</summary>
    private const double LeastWeight = 1e-6;

    /// <summary>The best rate of a class is approached in this many steps (Dinkelbach's method).</summary>
    private const int RateSteps = 2;

    private const double LookAheadPerClass = 0.2;
    private const double TypicalSetupTolerance = 0.07;

    private readonly double[] _lookAhead;
    private readonly JobHeap _outOfSight;
    private readonly int[][] _inSight;
    private readonly int[] _countInSight;
    private readonly OpenClasses _open;
    private readonly double[] _value;
    private readonly JobHeap _batch;
    private int _totalInSight;
    private double _setupFactor;

    public BatchRule(ProblemData data)
        : base(data)
    {
        _lookAhead = new double[data.Setups.Boundary];
        _outOfSight = new JobHeap(data.Count);
        _inSight = Array.ConvertAll(data.Summary.Members, size => new int[size]);
        _countInSight = new int[data.Setups.Boundary];
        _open = new OpenClasses(data.Setups.Boundary);
        _value = new double[data.Count];
        _batch = new JobHeap(data.Count);
    }

    public override DispatchParameters Typical =>
        new(1 + (LookAheadPerClass * Data.Setups.Boundary), TypicalSetupTolerance);

    protected override void Begin(DispatchParameters parameters)
    {
        var meanMembers = (double)Data.Count / _lookAhead.Length;
        for (var setupClass = 0; setupClass < _lookAhead.Length; setupClass++)
        {
            var rarity = meanMembers / Math.Max(1, Data.Summary.Members[setupClass]);
            _lookAhead[setupClass] = parameters.LookAhead * (Data.MeanDuration + 1) * Math.Pow(rarity, RarityExponent);
        }

        _setupFactor = 1 / parameters.SetupTolerance;
        _totalInSight = 0;
        _outOfSight.Clear();
        _open.Clear();
        _batch.Clear();
        Array.Clear(_countInSight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Release(int job) =>
        _outOfSight.Push(job, (Sight * _lookAhead[Data.ClassOf[job]]) - LatestStart[job]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Best(in Prefix machine, bool hurries)
    {
        while (_batch.Count > 0 && IsDone[_batch.Top])
        {
            _batch.Pop();
        }

        var goesOn = _batch.Count > 0 && Data.ClassOf[_batch.Top] == machine.LastClass;
        if (!goesOn || IsBarred(Data.Setups[machine.LastClass, machine.LastClass], machine.LastClass))
        {
            _batch.Clear();
            do
            {
                LookAhead(machine.Time);
                ChooseBatch(machine, hurries);
            }
            while (_batch.Count == 0 && _outOfSight.Count > 0);
        }

        return _batch.Count > 0 ? _batch.Top : NoJob;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookAhead(long time)
    {
        var leastInSight = JobsInSight * _lookAhead.Length;
        while (_outOfSight.Count > 0 && (-_outOfSight.TopKey <= time || _totalInSight < leastInSight))
        {
            var job = _outOfSight.Pop();
            var setupClass = Data.ClassOf[job];
            _open.Add(setupClass);
            _inSight[setupClass][_countInSight[setupClass]++] = job;
            _totalInSight++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseBatch(in Prefix machine, bool hurries)
    {
        var bestClass = -1;
        var bestRate = -1.0;
        for (var slot = _open.Count - 1; slot >= 0 && !(hurries && bestClass >= 0); slot--)
        {
            var setupClass = _open[slot];
            var jobs = Revalue(setupClass, machine.Time);
            if (jobs.IsEmpty)
            {
                _open.RemoveAt(slot);
                continue;
            }

            var setup = Data.Setups[machine.LastClass, setupClass];
            var rate = IsBarred(setup, setupClass) ? 0 : BestRate(jobs, setup * _setupFactor, Math.Max(0, bestRate));
            if (rate > bestRate)
            {
                bestRate = rate;
                bestClass = setupClass;
            }
        }

        foreach (var job in bestClass < 0 ? [] : _inSight[bestClass].AsSpan(0, _countInSight[bestClass]))
        {
            var ownRate = _value[job] / TimeOf(job);
            if (ownRate >= bestRate * JoiningShare)
            {
                _batch.Push(job, ownRate);
            }
        }
    }

    /// <summary>Drops the jobs of a class that are done, and values the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Revalue(int setupClass, double time)
    {
        var jobs = _inSight[setupClass];
        var perTimeUnit = 1 / _lookAhead[setupClass];
        var kept = 0;
        foreach (var job in jobs.AsSpan(0, _countInSight[setupClass]))
        {
            var slack = double.MaxNative(0, (LatestStart[job] - time) * perTimeUnit);
            _value[job] = (Weight[job] + LeastWeight) / (1 + slack);
            jobs[kept] = job;
            kept += IsDone[job] ? 0 : 1;
        }

        _totalInSight -= _countInSight[setupClass] - kept;
        _countInSight[setupClass] = kept;
        return jobs.AsSpan(0, kept);
    }

    /// <summary>
    /// The value per time unit of a good batch among the jobs; no more than the rate to beat if none beats it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BestRate(ReadOnlySpan<int> jobs, double setup, double toBeat)
    {
        var rate = toBeat;
        for (var step = 0; step < RateSteps; step++)
        {
            double value = 0;
            var time = setup;
            foreach (var job in jobs)
            {
                if (_value[job] >= rate * TimeOf(job))
                {
                    value += _value[job];
                    time += TimeOf(job);
                }
            }

            if (value <= rate * time)
            {
                break;
            }

            rate = value / time;
        }

        return rate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimeOf(int job) => Data.Duration[job] + 1;
}
