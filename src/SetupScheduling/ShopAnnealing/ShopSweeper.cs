using System.Runtime.CompilerServices;
using SetupScheduling.Objectives;
using SetupScheduling.Stretches;

namespace SetupScheduling.ShopAnnealing;

/// <summary>
/// One thread's share of a sweep: it goes through time on some of the machines, with a stretch open on each.
/// The numbers come from trials on generated order books and on public instances.
/// </summary>
internal sealed class ShopSweeper
{
    /// <summary>The jobs of the busiest machine in one period.</summary>
    private const int StretchLength = 60;

    // Moves for each site within a period.
    private const double Rebuilds = 0.4;
    private const double Trades = 1;
    private const double Exchanges = 1;

    // The same over the machines' whole queues.
    private const double FarMoves = 0.1;
    private const double FarTrades = 0.05;

    /// <summary>Far moves are fewer in queues of more than this many jobs, where each takes longer.</summary>
    private const int LongQueue = 400;

    /// <summary>A job that breaks a rule counts as this many sites.</summary>
    private const int SitesPerBreach = 20;

    /// <summary>Setup costs a machine time, which the makespan prices already.</summary>
    private const float MakespanSetupShare = 1e-3f;

    private const double TradeHeat = 1;
    private const double RebuildHeat = 1;
    private const int MovesBetweenChecks = 16;

    private readonly Guide _guide;
    private readonly MakespanTarget? _target;
    private readonly IKickJudge _judge;
    private readonly RandomSource _random;
    private readonly Cooling _cooling;
    private readonly ShopKicks _kicks;
    private readonly CrossExchanger _trades;
    private readonly ExchangeDraw _draw;
    private readonly List<Site> _sites = [];
    private float _setupPrice;

    public ShopSweeper(
        CondensedShop shop,
        Guide guide,
        MakespanTarget? target,
        SoftDeadlines deadlines,
        IKickJudge judge,
        RandomSource random)
    {
        _guide = guide;
        _target = target;
        _judge = judge;
        _random = random;
        _cooling = new Cooling(guide, deadlines, judge, random);
        Machines = new OpenMachines(shop.Data, random);
        _kicks = new ShopKicks(shop, Machines, random);
        _trades = new CrossExchanger(shop.Data, Machines, random);
        _draw = new ExchangeDraw(random);
    }

    public OpenMachines Machines { get; }

    /// <summary>More moves go where more is at stake, but some go everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float EffortAt(float pressure, Guide guide) => MathF.Sqrt(pressure + guide.MeanWeight);

    /// <summary>Searches period by period, and then the whole queues.</summary>
    /// <param name="sitesPerEffort">How many sites a job counts as, for each unit of <see cref="EffortAt"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Search(double sitesPerEffort)
    {
        var busiest = Machines.All[0].Queue;
        foreach (var window in Machines.All)
        {
            busiest = window.Queue.Count > busiest.Count ? window.Queue : busiest;
        }

        var length = busiest.Count <= StretchLength ? int.MaxValue : 1 + _random.Next(StretchLength);
        for (var from = -1L; from < long.MaxValue && !_judge.IsStopRequested; length = StretchLength)
        {
            var last = (long)busiest.CountBy(from) + length;
            var to = last < busiest.Count ? busiest.SharedFreeAt((int)last) : long.MaxValue;
            Open(from, to, sitesPerEffort);
            SearchPeriod();
            Close();
            from = to;
        }

        Open(from: -1, to: long.MaxValue, sitesPerEffort);
        SearchFar(Math.Min(1, (double)LongQueue / Math.Max(1, busiest.Count)));
        Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchPeriod()
    {
        for (var left = MovesFor(Rebuilds); TryDraw(ref left, out var site);)
        {
            var tolerances = _cooling.ForExchange(ChangeoverCostAt(site), _cooling.DrawShare());
            _kicks.Rebuild(site.Window, site.Place, RebuildHeat * tolerances.OtherSetup);
        }

        Trade(Trades);
        for (var left = MovesFor(Exchanges); TryDraw(ref left, out var site);)
        {
            // These are priced in working time alone.
            if (!site.Window.HasDowntime)
            {
                var (layout, setups) = (site.Window.Stretch.Layout, site.Window.Stretch.Setups);
                var swaps = setups.HasBatches || _random.Next(2) == 0;
                var exchange = swaps ? _draw.Swap(layout, site.Place) : _draw.Blocks(layout, setups, site.Place);
                var changeoverCost = swaps ? 0 : ChangeoverCostAt(site);
                site.Window.Exchanger.TryMake(exchange, _cooling.ForExchange(changeoverCost, _cooling.DrawShare()));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchFar(double share)
    {
        Trade(share * FarTrades);
        for (var left = MovesFor(share * FarMoves); TryDraw(ref left, out var site);)
        {
            _kicks.MovePiece(site.Window, site.Place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trade(double perSite)
    {
        for (var left = MovesFor(perSite); TryDraw(ref left, out var site);)
        {
            var tolerances = _cooling.ForExchange(ChangeoverCostAt(site), _cooling.DrawShare());
            _trades.TryTrade(site.Window, site.Place, TradeHeat * tolerances.OtherSetup);
        }
    }

    private float ChangeoverCostAt(in Site site) =>
        site.Window.Stretch.Setups.TypicalOrNone * (site.Pressure + _setupPrice);

    private int MovesFor(double perSite) => _random.Round(perSite * _sites.Count);

    /// <summary>Draws a site on a machine that has jobs in its stretch, until the moves or the time run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDraw(ref int left, out Site site)
    {
        while (left-- > 0 && (left % MovesBetweenChecks != 0 || !_judge.IsStopRequested))
        {
            site = _sites[_random.Next(_sites.Count)];
            var lastPlace = site.Window.Stretch.Layout.Exit - 1;
            if (lastPlace > 0)
            {
                site = site with { Place = Math.Min(site.Place, lastPlace) };
                return true;
            }
        }

        site = default;
        return false;
    }

    /// <summary>On each machine, opens the jobs that end after one shared time and by another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(long from, long to, double sitesPerEffort)
    {
        _cooling.Update();
        _setupPrice = _cooling.SetupPrice * (_target is null ? 1 : MakespanSetupShare);
        float mostPressure = 0;
        foreach (var window in Machines.All)
        {
            mostPressure = Math.Max(mostPressure, window.Queue.PressureAt(window.Queue.CountBy(from)));
        }

        // A deadline must cost the same on every machine, or a job could gain by missing it elsewhere.
        var prices = _cooling.PricesAt(mostPressure) with { Setup = _setupPrice };
        _sites.Clear();
        foreach (var window in Machines.All)
        {
            var queue = window.Queue;
            var positions = new Run(queue.CountBy(from), to == long.MaxValue ? queue.Count : queue.CountBy(to));
            window.Open(positions, prices, _target);
            _kicks.Precedences.Mark(window.Stretch.Layout.Jobs, Whereabouts.InLayout);
            AddSites(window, positions, sitesPerEffort);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSites(MachineWindow window, Run positions, double sitesPerEffort)
    {
        var owed = _random.NextDouble();
        for (var position = positions.From; position < positions.To; position++)
        {
            var pressure = window.Queue.PressureAt(position);
            owed += sitesPerEffort * EffortAt(pressure, _guide);
            owed += window.Queue.BreaksRule(position) ? SitesPerBreach : 0;
            for (; owed >= 1; owed--)
            {
                _sites.Add(new Site(window, position - positions.From + 1, pressure));
            }
        }
    }

    private void Close()
    {
        foreach (var window in Machines.All)
        {
            _kicks.Precedences.Mark(window.Stretch.Layout.Jobs, Whereabouts.Elsewhere);
            window.Close();
        }
    }

    /// <summary>A place in a stretch at which moves start, with the pressure that it had when that was opened.</summary>
    private readonly record struct Site(MachineWindow Window, int Place, float Pressure);
}
