using System.Runtime.CompilerServices;
using SetupScheduling.Vectors;

namespace SetupScheduling.Stretches;

/// <summary>
/// Ruin and recreate within a stretch: a <em>kick</em> takes a few jobs out, and puts them back where they cost least.
/// Precedences always hold, no kick adds a forbidden changeover, and missing a deadline has a price. Positions are
/// those of the schedule. One per thread.
/// </summary>
internal sealed class Kicks(ProblemData data, ScheduleWindow window, RandomSource random)
{
    private const double SortedPiecesOdds = 0.5;

    // Left to itself a rebuild tends to put everything back, and to merge batches but never split them.
    // So its first piece may be barred from its old place, or from its family's batches.
    private const double ForcedMoveOdds = 0.3;
    private const double NewBatchOdds = 0.4;

    /// <summary>
    /// How often a job takes its successors or its predecessors along, which would else hold it in place.
    /// </summary>
    private const double LinkedMoveOdds = 0.6;

    private readonly Stretch _stretch = window.Stretch;
    private readonly Ruin _ruin = new(data.Count, window.Stretch.Setups, random);
    private readonly StretchJob[] _piece = new StretchJob[Ruin.MaxJobs];
    private readonly float[] _keys = new float[Ruin.MaxJobs];

    /// <summary>Rebuilds the batches near a position, unless that adds more than the tolerance to the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(int position, double tolerance)
    {
        _ruin.TakeAround(_stretch.Layout, window.PlaceOf(position));
        OrderPieces();
        var barredPlace = random.NextDouble() < ForcedMoveOdds ? _ruin.PlaceLeftBy(_ruin.Pieces[0]) : 0;
        Recreate(tolerance, new Bar(barredPlace, OwnBatches: random.NextDouble() < NewBatchOdds));
    }

    /// <summary>Moves the job at a position, or a piece around it, to its best place.</summary>
    /// <returns>The piece, if that lowered the cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Piece? MovePiece(int position)
    {
        var piece = TakePiece(window.PlaceOf(position));
        var costBefore = _stretch.Cost;
        Recreate(tolerance: 0, bar: default);
        return _stretch.Cost < costBefore ? piece : null;
    }

    /// <summary>Moves a piece to its best place, if it starts in this stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(Piece piece)
    {
        var layout = _stretch.Layout;
        var place = layout.PlaceOf(piece.FirstJob);
        if (place < 0)
        {
            return;
        }

        if (piece.Links is { } links)
        {
            _ruin.TakeLinked(layout, place, links);
        }
        else
        {
            _ruin.TakeExactly(layout, new Run(place, Math.Min(layout.Exit, place + piece.Length)));
        }

        Recreate(tolerance: 0, bar: default);
    }

    /// <summary>Moves the job at a position to its best place, after doing so with its predecessors.</summary>
    public void MoveWithPredecessors(int position)
    {
        var job = _stretch.Layout.Job[window.PlaceOf(position)];
        foreach (var predecessor in data.Graph.Predecessors[job])
        {
            Move(new Piece(predecessor, Length: 1));
        }

        Move(new Piece(job, Length: 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Piece TakePiece(int place)
    {
        var layout = _stretch.Layout;
        var job = layout.Job[place];
        if (!data.Graph.IsEmpty && random.NextDouble() < LinkedMoveOdds)
        {
            var links = random.Next(2) == 0 ? data.Graph.Successors : data.Graph.Predecessors;
            if (links[job].Length > 0)
            {
                _ruin.TakeLinked(layout, place, links);
                return new Piece(job, Length: 1, links);
            }
        }

        _ruin.TakeOnePiece(layout, place);
        return new Piece(layout.Job[_ruin.Runs[0].From], _ruin.Runs[0].Length);
    }

    /// <summary>At random, or by the due date or the time per weight of each piece's first job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OrderPieces()
    {
        var pieces = _ruin.Pieces;
        var kind = random.NextDouble();
        for (var index = 0; index < pieces.Length; index++)
        {
            var piece = pieces[index];
            ref var first = ref window.Jobs[_stretch.Layout.Job[piece.From]];
            var key = kind >= SortedPiecesOdds ? (float)random.NextDouble()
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

        var trial = _stretch.Trial;
        trial.CopyWithout(_stretch.Layout, _ruin.Runs);
        MarkTaken(Whereabouts.Out);
        var limit = _stretch.Cost + tolerance;
        var budget = InsertionScan.BudgetFor(limit - _stretch.CostOf(trial), _stretch.SetupPrice);
        foreach (var piece in _ruin.Pieces)
        {
            if (!TryPutBack(piece, bar, ref budget))
            {
                MarkTaken(Whereabouts.InLayout);
                return;
            }

            bar = default;
        }

        var cost = _stretch.CostOf(trial);
        if (cost <= limit)
        {
            _stretch.KeepTrial(cost);
        }
    }

    /// <summary>
    /// Putting jobs back hardly ever lowers the cost, so a kick is given up once its budget is spent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPutBack(Run positions, Bar bar, ref float budget)
    {
        var jobs = _stretch.Layout.Job.AsSpan(positions.From, positions.Length);
        var piece = _piece.AsSpan(0, jobs.Length);
        for (var index = 0; index < piece.Length; index++)
        {
            piece[index] = window.Jobs.At(jobs[index]);
        }

        var trial = _stretch.Trial;
        var (place, cost) = _stretch.FindPlace(trial, piece, window.Precedences.PlacesFor(piece, trial), bar, budget);
        var changesNothing = place == positions.From && _ruin.Pieces.Length == 1;
        if (place == InsertionScan.Nowhere || changesNothing)
        {
            return false;
        }

        budget -= cost;
        trial.Insert(place, piece);
        window.Precedences.Mark(jobs, Whereabouts.InLayout);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkTaken(Whereabouts whereabouts)
    {
        foreach (var run in _ruin.Runs)
        {
            window.Precedences.Mark(_stretch.Layout.Job.AsSpan(run.From, run.Length), whereabouts);
        }
    }
}
