using System.Runtime.CompilerServices;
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

    /// <summary>The most machines that a rebuild takes jobs from, and the further ones that it may give jobs to.</summary>
    private const int MostRuined = 3;
    private const int FurtherMachines = 1;

    /// <summary>How often a machine gives one piece, and not all that a rebuild on one machine would take.</summary>
    private const double OnePieceOdds = 0.5;
    private const int SitesPerMachine = 1;
    private const int MaxSiteDistance = 3;

    /// <summary>Left to itself a rebuild tends to put everything back, so its first piece may have to leave.</summary>
    private const double ForcedMoveOdds = 0.3;
    private const double NewBatchOdds = 0.2;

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

    /// <summary>Rebuilds the batches near a job and on other machines, unless that adds more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(MachineWindow window, int place, double tolerance)
    {
        var job = Begin(window, place);
        var other = machines.ChooseFor(job, _time, window);
        var movesGroup = other is not null && TryTakeGroup(window, place, other);
        if (!movesGroup)
        {
            TakeNear(window, place);
        }

        for (var ruined = random.Next(MostRuined); other is not null; ruined--)
        {
            TakeAtSameTime(other, takesJobs: ruined > 0);
            other = ruined > 1 - FurtherMachines ? machines.ChooseFor(AnyTakenJob(), _time, other) : null;
        }

        if (!movesGroup)
        {
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_pieces));
        }

        var mustLeave = !movesGroup && random.NextDouble() < ForcedMoveOdds;
        Recreate(tolerance, mustLeave, new Bar(Place: 0, OwnBatches: random.NextDouble() < NewBatchOdds));
    }

    /// <summary>Moves a job, or a piece around it, to its best place on its own machine or on another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MovePiece(MachineWindow window, int place)
    {
        var job = Begin(window, place);
        var other = machines.ChooseFor(job, _time, window);
        if (other is null || !TryTakeGroup(window, place, other))
        {
            TakePiece(window, place, job);
        }

        if (other is not null)
        {
            _changes.Add(new Change(other, IsOnTrial: false));
        }

        Recreate(tolerance: 0, mustLeave: false, bar: default);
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
        if (random.NextDouble() < OnePieceOdds)
        {
            window.Ruin.TakeOnePiece(window.Stretch.Layout, place);
        }
        else
        {
            window.Ruin.TakeAround(window.Stretch.Layout, place, SitesPerMachine);
        }

        NoteTaken(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeAtSameTime(MachineWindow window, bool takesJobs)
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
            var place = window.PlaceAt(_time) + random.Next(-MaxSiteDistance, MaxSiteDistance + 1);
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
    private void Recreate(double tolerance, bool mustLeave, Bar bar)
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
            isComplete = isComplete && TryPutBack(piece, mustLeave, bar, ref budget);
            _precedences.Mark(piece.Jobs, Whereabouts.InLayout);
            (mustLeave, bar) = (false, default);
        }

        if (isComplete)
        {
            KeepIfWithin(tolerance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPutBack(in TakenPiece piece, bool mustLeave, Bar bar, ref float budget)
    {
        var jobs = piece.Jobs;
        var (best, bestPlace, leastCost, bestOverdueCost) = (-1, 0, budget, 0.0);
        var barredMachine = mustLeave && piece.OnlyOn is null && _changes.Count > 1 ? piece.Origin : null;
        for (var index = 0; index < _changes.Count; index++)
        {
            var (window, isOnTrial) = _changes[index];
            var layout = isOnTrial ? window.Stretch.Trial : window.Stretch.Layout;
            var isAllowed = window != barredMachine && (piece.OnlyOn ?? window) == window;
            if (!isAllowed || !window.HasRoom(layout, jobs.Length) || !TryDescribe(jobs, window))
            {
                continue;
            }

            var described = _piece.AsSpan(0, jobs.Length);
            var places = piece.OnlyOn is null ? new Run(1, layout.Exit + 1) : _precedences.PlacesFor(described, layout);
            var overdueCost = OverdueCost(jobs, window);
            var (place, cost) = window.Stretch.FindPlace(layout, described, places, bar, leastCost - (float)overdueCost);
            if (place != InsertionScan.Nowhere)
            {
                (best, bestPlace, leastCost, bestOverdueCost) = (index, place, cost + (float)overdueCost, overdueCost);
                (_piece, _bestPiece) = (_bestPiece, _piece);
            }
        }

        if (best < 0 || (_pieces.Count == 1 && _changes[best].Window == piece.Origin && bestPlace == piece.Positions.From))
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
