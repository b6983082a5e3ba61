using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SetupScheduling.Stretches;
using SetupScheduling.Vectors;

namespace SetupScheduling.ShopAnnealing;

/// <summary>
/// Ruin and recreate across machines: a kick takes jobs out of a few machines at about the same time, and puts each
/// piece back on whichever of them it costs least. Jobs that precedences tie only change machines together.
/// One per thread.
/// </summary>
internal sealed class ShopKicks(CondensedShop shop, OpenMachines machines, RandomSource random)
{
    // The sizes and odds come from trials on generated order books and on public instances.

    /// <summary>The most machines that a rebuild takes jobs from. One more may only receive some.</summary>
    private const int MostRuined = 3;

    /// <summary>Each gives the jobs at one site, which is up to this many places from the time of the kick.</summary>
    private const int MaxSiteDistance = 3;

    /// <summary>
    /// How often that site is by the nearest batch that the first job could join, to make room there.
    /// </summary>
    private const double BatchSiteOdds = 0.6;

    /// <summary>How often a tied job takes its whole group to another machine.</summary>
    private const double GroupMoveOdds = 0.3;

    private const int Untied = -1;

    private readonly PrecedenceRange _precedences = new(shop.Data.Graph);
    private readonly List<Change> _changes = new(shop.Machines.Length);
    private readonly List<TakenPiece> _pieces = new(MostRuined * Ruin.MaxJobs);
    private readonly TrialCost[] _costs = new TrialCost[shop.Machines.Length];
    private readonly bool _hasTies = !shop.Data.Graph.IsEmpty;
    private StretchJob[] _piece = new StretchJob[Ruin.MaxJobs];
    private StretchJob[] _bestPiece = new StretchJob[Ruin.MaxJobs];
    private long _time;

    /// <summary>What the kick has added to the cost by moving jobs that are overdue at their stretch's start.</summary>
    private double _overdueChange;

    /// <summary>Must know the jobs of each stretch that is opened or closed.</summary>
    public PrecedenceRange Precedences => _precedences;

    /// <summary>
    /// Rebuilds the batches near a job and on other machines, unless that adds more than the tolerance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(MachineWindow window, int place, double tolerance)
    {
        var job = Begin(window, place);
        var other = machines.ChooseFor(job, window);
        var movesGroup = other is not null && TryTakeGroup(window, place, other);
        if (!movesGroup)
        {
            TakeNear(window, place);
        }

        for (var further = random.Next(MostRuined); other is not null; further--)
        {
            Involve(other, takesJobs: further > 0);
            other = further > 0 ? machines.ChooseFor(AnyTakenJob(), other) : null;
        }

        if (!movesGroup)
        {
            random.Shuffle(CollectionsMarshal.AsSpan(_pieces));
        }

        Recreate(tolerance);
    }

    /// <summary>Moves a job, or a piece around it, to its best place on its own machine or on another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MovePiece(MachineWindow window, int place)
    {
        var job = Begin(window, place);
        var other = machines.ChooseFor(job, window);
        if (other is null || !TryTakeGroup(window, place, other))
        {
            TakePiece(window, place, job);
        }

        if (other is not null)
        {
            _changes.Add(new Change(other, IsOnTrial: false));
        }

        Recreate(tolerance: 0);
    }

    private int Begin(MachineWindow window, int place)
    {
        _changes.Clear();
        _pieces.Clear();
        _overdueChange = 0;
        _time = window.TimeAt(place);
        return window.Stretch.Layout.Job.At(place);
    }

    private int AnyTakenJob() => _pieces[random.Next(_pieces.Count)].Jobs[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakePiece(MachineWindow window, int place, int job)
    {
        var graph = shop.Data.Graph;
        var links = !_hasTies ? null : random.Next(2) == 0 ? graph.Successors : graph.Predecessors;
        if (links?[job].Length > 0)
        {
            window.Ruin.TakeLinked(window.Stretch.Layout, place, links);
        }
        else
        {
            window.Ruin.TakeOnePiece(window.Stretch.Layout, place);
        }

        NoteTaken(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeNear(MachineWindow window, int place)
    {
        window.Ruin.TakeAround(window.Stretch.Layout, place, mostSites: 1);
        NoteTaken(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Involve(MachineWindow window, bool takesJobs)
    {
        foreach (var change in _changes)
        {
            if (change.Window == window)
            {
                return;
            }
        }

        var lastPlace = window.Stretch.Layout.Exit - 1;
        if (takesJobs && lastPlace > 0)
        {
            var place = window.PlaceAt(_time);
            place = random.NextDouble() < BatchSiteOdds ? window.NearestOfClass(_pieces[0].Jobs[0], place) : place;
            place += random.Next(-MaxSiteDistance, MaxSiteDistance + 1);
            TakeNear(window, Math.Clamp(place, 1, lastPlace));
        }
        else
        {
            _changes.Add(new Change(window, IsOnTrial: false));
        }
    }

    /// <summary>False unless the job is tied, and its whole group is in the stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryTakeGroup(MachineWindow window, int place, MachineWindow destination)
    {
        var layout = window.Stretch.Layout;
        var group = shop.Data.GroupOf.At(layout.Job.At(place));
        if (group == Untied || shop.Data.Groups[group].Length > Ruin.MaxJobs || random.NextDouble() >= GroupMoveOdds)
        {
            return false;
        }

        foreach (var member in shop.Data.Groups[group])
        {
            if (layout.PlaceOf(member) < 0)
            {
                return false;
            }
        }

        window.Ruin.TakeLinked(layout, place, shop.Links, Ruin.MaxJobs);
        NoteTaken(window, group, destination);
        return true;
    }

    /// <summary>Lists the pieces that a machine's ruin has taken. Those with tied jobs get their machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteTaken(MachineWindow window, int movedGroup = Untied, MachineWindow? destination = null)
    {
        _changes.Add(new Change(window, IsOnTrial: true));
        foreach (var positions in window.Ruin.Pieces)
        {
            var piece = new TakenPiece(window, positions, OnlyOn: null);
            foreach (var job in _hasTies ? piece.Jobs : [])
            {
                var group = shop.Data.GroupOf.At(job);
                piece = group == Untied ? piece : piece with { OnlyOn = group == movedGroup ? destination : window };
            }

            _pieces.Add(piece);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recreate(double tolerance)
    {
        var slack = tolerance;
        foreach (var (window, isOnTrial) in _changes)
        {
            if (isOnTrial && !window.Ruin.LeavesAllowedChangeovers)
            {
                return;
            }

            if (isOnTrial)
            {
                window.Stretch.Trial.CopyWithout(window.Stretch.Layout, window.Ruin.Runs);
                slack += window.Cost - window.CostOfTrial().Total;
            }
        }

        foreach (var piece in _pieces)
        {
            _precedences.Mark(piece.Jobs, Whereabouts.Out);
            var overdueCost = OverdueCost(piece.Jobs, piece.Origin);
            slack += overdueCost;
            _overdueChange -= overdueCost;
        }

        var budget = InsertionScan.BudgetFor(slack, _changes[0].Window.Stretch.SetupPrice);
        var isComplete = true;
        foreach (var piece in _pieces)
        {
            isComplete = isComplete && TryPutBack(piece, ref budget);
            _precedences.Mark(piece.Jobs, Whereabouts.InLayout);
        }

        if (isComplete)
        {
            KeepIfWithin(tolerance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPutBack(in TakenPiece piece, ref float budget)
    {
        var jobs = piece.Jobs;
        var (best, bestPlace, leastCost, bestOverdueCost) = (-1, 0, budget, 0.0);
        for (var index = 0; index < _changes.Count; index++)
        {
            var (window, isOnTrial) = _changes[index];
            var layout = isOnTrial ? window.Stretch.Trial : window.Stretch.Layout;
            var isAllowed = (piece.OnlyOn ?? window) == window;
            if (!isAllowed || !window.HasRoom(layout, jobs.Length) || !TryDescribe(jobs, window))
            {
                continue;
            }

            var described = _piece.AsSpan(0, jobs.Length);
            var places = piece.OnlyOn is null ? new Run(1, layout.Exit + 1) : _precedences.PlacesFor(described, layout);
            var overdueCost = OverdueCost(jobs, window);
            var limit = leastCost - (float)overdueCost;
            var (place, cost) = window.Stretch.FindPlace(layout, described, places, bar: default, limit);
            if (place != InsertionScan.Nowhere)
            {
                (best, bestPlace, leastCost, bestOverdueCost) = (index, place, cost + (float)overdueCost, overdueCost);
                (_piece, _bestPiece) = (_bestPiece, _piece);
            }
        }

        var staysInPlace = best >= 0 && _changes[best].Window == piece.Origin && bestPlace == piece.Positions.From;
        if (best < 0 || (staysInPlace && _pieces.Count == 1))
        {
            return false;
        }

        budget -= leastCost;
        _overdueChange += bestOverdueCost;
        TrialOf(best).Insert(bestPlace, _bestPiece.AsSpan(0, jobs.Length));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OverdueCost(ReadOnlySpan<int> jobs, MachineWindow window)
    {
        double cost = 0;
        foreach (var job in jobs)
        {
            cost += window.OverdueCost(job);
        }

        return cost;
    }

    /// <summary>False if a job cannot run on the machine, or may not follow the one before it there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDescribe(ReadOnlySpan<int> jobs, MachineWindow window)
    {
        var setups = window.Stretch.Setups;
        for (var index = 0; index < jobs.Length; index++)
        {
            if (window.DurationOf(jobs[index]) < 0)
            {
                return false;
            }

            _piece.At(index) = window.Describe(jobs[index]);
            if (index > 0 && setups.Between(_piece.At(index - 1).Class, _piece.At(index).Class) == setups.Forbidden)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A machine that has lost no jobs is only copied once it gets some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Layout TrialOf(int index)
    {
        var (window, isOnTrial) = _changes[index];
        if (!isOnTrial)
        {
            window.Stretch.Trial.CopyWithout(window.Stretch.Layout, [new Run(1, 1)]);
            _changes[index] = new Change(window, IsOnTrial: true);
        }

        return window.Stretch.Trial;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepIfWithin(double tolerance)
    {
        var added = _overdueChange;
        foreach (var (window, isOnTrial) in _changes)
        {
            if (isOnTrial)
            {
                _costs[window.Index] = window.CostOfTrial();
                added += _costs[window.Index].Total - window.Cost;
            }
        }

        foreach (var (window, isOnTrial) in _changes)
        {
            if (isOnTrial && added <= tolerance)
            {
                window.KeepTrial(_costs[window.Index]);
            }
        }
    }

    /// <summary>A machine that takes part in a kick, and whether its trial holds the kick's changes so far.</summary>
    private readonly record struct Change(MachineWindow Window, bool IsOnTrial);

    /// <summary>Jobs that were taken from a layout, and the one machine that they must go to, if any.</summary>
    private readonly record struct TakenPiece(MachineWindow Origin, Run Positions, MachineWindow? OnlyOn)
    {
        public ReadOnlySpan<int> Jobs => Origin.Stretch.Layout.Job.AsSpan(Positions.From, Positions.Length);
    }
}
