using System.Runtime.CompilerServices;
using SetupScheduling.Vectors;
using static SetupScheduling.Stretches.PrecedenceRange;

namespace SetupScheduling.Stretches;

/// <summary>
/// Some consecutive jobs of a schedule, searched by themselves. A <em>kick</em> takes a few out and puts them back
/// where they cost least (ruin and recreate), so it costs the same however long the schedule is. One per thread.
/// </summary>
/// <remarks>
/// Times and costs are floats, which only guide the search: whoever keeps a sequence evaluates it exactly.
/// Precedences always hold, no kick adds a forbidden changeover, and missing a deadline has a price.
/// </remarks>
internal sealed class Stretch
{
    /// <summary>Floats count whole numbers exactly up to twice this.</summary>
    private const float MaxExactTime = 1 << 23;

    /// <summary>
    /// Beyond that, deadlines move forward by this share of the stretch's length, which outweighs rounding.
    /// </summary>
    private const float RoundingMargin = 1f / (1 << 18);

    private const double SortedPiecesOdds = 0.5;

    // Left to itself a rebuild tends to put everything back, and to merge batches but never split them.
    // So its first piece may be barred from its old place, or from its family's batches.
    private const double ForcedMoveOdds = 0.3;
    private const double NewBatchOdds = 0.4;

    /// <summary>The tail's table has this many points in the time of a job with its changeover.</summary>
    private const int TailPointsPerJob = 8;

    private readonly ProblemData _data;
    private readonly FloatSetups _setups;
    private readonly RandomSource _random;
    private readonly WorkingSchedule _schedule;
    private readonly TailCost _tail;
    private readonly Ruin _ruin;
    private readonly InsertionScan _scan;
    private readonly PrecedenceRange _precedences;
    private readonly StretchJob[] _jobs;
    private readonly StretchJob[] _piece = new StretchJob[Ruin.MaxJobs];
    private readonly float[] _keys = new float[Ruin.MaxJobs];
    private Layout _current;
    private Layout _trial;
    private int _from;
    private long _start;
    private float _setupPrice;
    private double _cost;

    public Stretch(ProblemData data, FloatSetups setups, WorkingSchedule schedule, RandomSource random)
    {
        _data = data;
        _setups = setups;
        _schedule = schedule;
        _random = random;
        _tail = new TailCost((setups.Typical + (float)data.MeanDuration) / TailPointsPerJob);
        _ruin = new Ruin(data.Count, setups, random);
        _scan = new InsertionScan(data.Count, setups, _tail);
        _precedences = new PrecedenceRange(data.Graph);
        _jobs = new StretchJob[data.Count];
        _current = new Layout(data.Count, setups, data.HasReleases || data.HasDeadlines);
        _trial = new Layout(data.Count, setups, _current.HasRules);
    }

    /// <summary>Takes up some positions of the schedule, until <see cref="Close"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(Run positions, in Prices prices)
    {
        _from = positions.From;
        _setupPrice = prices.Setup;
        var start = _start = _schedule.FreeAt(_from);
        var length = (float)(_schedule.FreeAt(positions.To) - start);
        var margin = length > MaxExactTime ? length * RoundingMargin : 0;
        var deadlines = prices.Deadlines.Times;
        _current.Begin(_schedule.ClassAt(_from - 1));
        foreach (var job in _schedule.Jobs[_from..positions.To])
        {
            var hasDeadline = deadlines[job] < _data.Horizon;
            _jobs[job] = new StretchJob
            {
                Job = job,
                Class = _data.ClassOf[job],
                Duration = _data.Duration[job],
                Weight = _data.Weight[job],
                Release = _data.Release[job] - start,

                // Earlier dates would only add a constant, at the cost of precision.
                Due = Prefix.Positive(_data.Due[job] - start),
                Deadline = Prefix.Positive(deadlines[job] - start) - margin,
                Penalty = hasDeadline ? prices.DeadlineInside * prices.Deadlines.Factors[job] : 0,
            };
            _current.Append(_jobs[job]);
            _precedences.Mark(job, Whereabouts.InLayout);
        }

        _current.Close(_schedule.ClassAt(positions.To));
        TabulateTail(positions.To, start, prices);
        _cost = CostOf(_current);
    }

    /// <summary>Writes the jobs back to the schedule in their new order, or forgets that order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close(bool keepsOrder = true)
    {
        var jobs = _current.Job.AsSpan(1.._current.Exit);
        if (keepsOrder)
        {
            _schedule.Write(_from, jobs);
        }

        foreach (var job in jobs)
        {
            _precedences.Mark(job, Whereabouts.Elsewhere);
        }
    }

    /// <summary>
    /// Rebuilds the batches near a position of the schedule, unless that adds more than the tolerance to the cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(int position, double tolerance)
    {
        _ruin.TakeAround(_current, position - _from + 1);
        OrderPieces();
        var barredPlace = _random.NextDouble() < ForcedMoveOdds ? PlaceLeftBy(_ruin.Pieces[0]) : 0;
        Recreate(tolerance, new Bar(barredPlace, OwnBatches: _random.NextDouble() < NewBatchOdds));
    }

    /// <summary>Moves the job at a position of the schedule, or a piece around it, to its best place.</summary>
    /// <returns>The piece, if that lowered the cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Piece? MovePiece(int position)
    {
        _ruin.TakeOnePiece(_current, position - _from + 1);
        var piece = new Piece(_current.Job[_ruin.Runs[0].From], _ruin.Runs[0].Length);
        var costBefore = _cost;
        Recreate(tolerance: 0, bar: default);
        return _cost < costBefore ? piece : null;
    }

    /// <summary>Moves a piece to its best place, if it starts in this stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(Piece piece)
    {
        var position = _current.Job.AsSpan(0, _current.Exit).IndexOf(piece.FirstJob);
        if (position > 0)
        {
            _ruin.TakeExactly(_current, new Run(position, Math.Min(_current.Exit, position + piece.Length)));
            Recreate(tolerance: 0, bar: default);
        }
    }

    /// <summary>
    /// Moves the job at a position of the schedule to its best place, after doing so with its predecessors.
    /// </summary>
    public void MoveWithPredecessors(int position)
    {
        var job = _current.Job[position - _from + 1];
        foreach (var predecessor in _data.Graph.Predecessors[job])
        {
            Move(new Piece(predecessor, Length: 1));
        }

        Move(new Piece(job, Length: 1));
    }

    /// <summary>The schedule's position of the stretch's first job that breaks a rule, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindBreach()
    {
        for (var position = 1; position < _current.Exit; position++)
        {
            ref var job = ref _jobs[_current.Job[position]];
            var isOverdue = job.Penalty > 0 && _current.End[position] > _data.Deadline[job.Job] - _start;
            if (isOverdue || _setups.Between(_current.Class[position - 1], job.Class) == _setups.Forbidden)
            {
                return _from + position - 1;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TabulateTail(int from, long start, in Prices prices)
    {
        var data = _data;
        var deadlines = prices.Deadlines.Times;
        var previous = _schedule.ClassAt(from);
        _tail.Begin(_current.Ready[_current.Exit]);

        // A job ends at max(ready, earliest) + length, where the tail is ready at some time after the stretch's start.
        var length = start - Prefix.Positive(data.Setups[previous, previous]);
        var earliest = long.MinValue;
        foreach (var job in _schedule.Jobs[from..])
        {
            length += Prefix.Positive(data.Setups[previous, data.ClassOf.At(job)]);
            previous = data.ClassOf.At(job);
            earliest = Math.Max(earliest, data.Release.At(job) - length);
            length += data.Duration.At(job);
            _tail.Add(Math.Max(earliest, data.Due.At(job) - length), data.Weight.At(job));
            if (deadlines.At(job) < data.Horizon)
            {
                var penalty = prices.DeadlineBehind * prices.Deadlines.Factors[job];
                _tail.Add(Math.Max(earliest, deadlines.At(job) - length), penalty);
            }
        }

        if (prices.End > 0)
        {
            _tail.Add(earliest, prices.End);
        }

        _tail.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(Layout layout) =>
        (double)layout.Cost() + ((double)_setupPrice * layout.TotalSetup) + _tail.At(layout.Ready.At(layout.Exit));

    /// <summary>At random, or by the due date or the time per weight of each piece's first job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OrderPieces()
    {
        var pieces = _ruin.Pieces;
        var kind = _random.NextDouble();
        for (var index = 0; index < pieces.Length; index++)
        {
            var piece = pieces[index];
            ref var first = ref _jobs[_current.Job[piece.From]];
            var key = kind >= SortedPiecesOdds ? (float)_random.NextDouble()
                : kind >= SortedPiecesOdds / 2 ? first.Due
                : first.Duration / first.Weight;
            var place = index;
            for (; place > 0 && _keys[place - 1] > key; place--)
            {
                _keys[place] = _keys[place - 1];
                pieces[place] = pieces[place - 1];
            }

            _keys[place] = key;
            pieces[place] = piece;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recreate(double tolerance, Bar bar)
    {
        if (!_ruin.LeavesAllowedChangeovers)
        {
            return;
        }

        _trial.CopyWithout(_current, _ruin.Runs);
        MarkTaken(Whereabouts.Out);
        foreach (var piece in _ruin.Pieces)
        {
            if (!TryPutBack(piece, bar))
            {
                MarkTaken(Whereabouts.InLayout);
                return;
            }

            bar = default;
        }

        var cost = CostOf(_trial);
        if (cost <= _cost + tolerance)
        {
            (_current, _trial) = (_trial, _current);
            _cost = cost;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPutBack(Run positions, Bar bar)
    {
        var piece = _piece.AsSpan(0, positions.Length);
        for (var index = 0; index < piece.Length; index++)
        {
            piece[index] = _jobs.At(_current.Job.At(positions.From + index));
        }

        var places = _precedences.PlacesFor(piece, _trial);
        var place = places.Length > 0 ? _scan.FindBest(_trial, piece, places, bar, _setupPrice) : InsertionScan.Nowhere;
        if (place == InsertionScan.Nowhere)
        {
            return false;
        }

        _trial.Insert(place, piece);
        foreach (ref var job in piece)
        {
            _precedences.Mark(job.Job, Whereabouts.InLayout);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkTaken(Whereabouts whereabouts)
    {
        foreach (var run in _ruin.Runs)
        {
            foreach (var job in _current.Job.AsSpan(run.From, run.Length))
            {
                _precedences.Mark(job, whereabouts);
            }
        }
    }

    /// <summary>Where a piece was, counted among the jobs that stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceLeftBy(Run piece)
    {
        var place = piece.From;
        foreach (var run in _ruin.Runs)
        {
            place -= Math.Clamp(piece.From - run.From, 0, run.Length);
        }

        return place;
    }
}
