using System.Runtime.CompilerServices;
using SetupScheduling.Objectives;

namespace SetupScheduling.Stretches;

/// <summary>
/// One thread's share of a sweep: it goes through part of its own copy of the schedule, stretch by stretch.
/// The numbers come from factorial trials on order books.
/// </summary>
internal sealed class Sweeper
{
    /// <summary>
    /// A short stretch holds about this many batches. Longer ones make slower kicks, and no better ones.
    /// </summary>
    private const double BatchesPerStretch = 30;
    private const int ShortestStretch = 120;
    private const int LongestShortStretch = 600;

    /// <summary>A medium stretch is this many short ones.</summary>
    private const int MediumFactor = 5;

    // Kicks for each job in one sweep.
    private const double Rebuilds = 0.4;
    private const double MediumMoves = 0.35;
    private const double FarMoves = 0.15;

    /// <summary>In mean weights. Setup is a guide to good schedules even where it does not count.</summary>
    private const double FirstSetupPrice = 1;
    private const double LastSetupPrice = 0.3;

    /// <summary>
    /// From here on no worse schedule is accepted, and setup only breaks ties, as the objective has it.
    /// </summary>
    private const double FinalDescent = 0.97;
    private const double TieBreakPrice = 1e-3;

    /// <summary>
    /// A missed deadline costs this many times the pressure in its own stretch, and the mean weight behind it.
    /// </summary>
    private const float DeadlineFactor = 10;

    private const int KicksBetweenChecks = 16;

    private readonly Guide _guide;
    private readonly FloatSetups _setups;
    private readonly Pressure _pressure;
    private readonly SoftDeadlines _deadlines;
    private readonly IKickJudge _judge;
    private readonly RandomSource _random;
    private readonly Stretch _stretch;
    private readonly List<Piece> _farPieces;
    private Func<bool>? _isTimeToJoin;
    private double _progress;
    private float _setupPrice;

    public Sweeper(
        Guide guide,
        FloatSetups setups,
        Pressure pressure,
        SoftDeadlines deadlines,
        IKickJudge judge,
        RandomSource random)
    {
        var data = guide.Data;
        _guide = guide;
        _setups = setups;
        _pressure = pressure;
        _deadlines = deadlines;
        _judge = judge;
        _random = random;
        _farPieces = new List<Piece>(data.Count);
        Schedule = new WorkingSchedule(data);
        _stretch = new Stretch(data, setups, Schedule, random);
    }

    public WorkingSchedule Schedule { get; }

    private bool IsOver => _judge.IsStopRequested || _isTimeToJoin?.Invoke() == true;

    private int ShortStretch =>
        (int)Math.Clamp(BatchesPerStretch * _pressure.MeanBatchLength, ShortestStretch, LongestShortStretch);

    /// <summary>Rebuilds batches within short stretches, then moves jobs and batches within longer ones.</summary>
    public void Search(Run part)
    {
        Pass(part, ShortStretch, rebuilds: true);
        Pass(part, MediumFactor * ShortStretch, rebuilds: false);
    }

    /// <summary>Uses the time in which other threads are still at work.</summary>
    public void SearchOn(Run part, Func<bool> isTimeToJoin)
    {
        _isTimeToJoin = isTimeToJoin;
        while (part.Length > 1 && !IsOver)
        {
            Search(part);
        }

        _isTimeToJoin = null;
    }

    /// <summary>
    /// Lets a few jobs and batches go anywhere. There are fewer in a long schedule, where each takes longer.
    /// </summary>
    /// <param name="all">The positions that are not frozen.</param>
    /// <param name="teamSize">The threads that share these kicks. With more than one, they are only noted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveFar(Run all, int teamSize)
    {
        var sites = _pressure.Sites;
        var kicks = KicksFor(FarMoves * Math.Min(all.Length, MediumFactor * ShortStretch) / teamSize);
        _farPieces.Clear();
        Open(all);
        for (var kick = 0; kick < kicks && !IsStopped(kick); kick++)
        {
            if (_stretch.MovePiece(sites[_random.Next(sites.Length)]) is { } piece)
            {
                _farPieces.Add(piece);
            }
        }

        _stretch.Close(keepsOrder: teamSize == 1);
    }

    /// <summary>Moves the pieces again that each of a team has noted, since they gained on its own copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RepeatFarMoves(Run all, Sweeper[] team)
    {
        Open(all);
        foreach (var member in team)
        {
            foreach (var piece in member._farPieces)
            {
                _stretch.Move(piece);
            }
        }

        _stretch.Close();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(Run part, int length, bool rebuilds)
    {
        var from = part.Length <= length ? part.From : part.From - _random.Next(length);
        for (; from < part.To && !IsOver; from += length)
        {
            Search(new Run(Math.Max(from, part.From), Math.Min(from + length, part.To)), rebuilds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Run positions, bool rebuilds)
    {
        var sites = _pressure.SitesIn(positions);
        var kicks = KicksFor(sites.Length * (rebuilds ? Rebuilds : MediumMoves));
        if (kicks == 0)
        {
            return;
        }

        Open(positions);
        for (var kick = 0; kick < kicks && !IsStopped(kick); kick++)
        {
            var site = sites[_random.Next(sites.Length)];
            if (rebuilds)
            {
                _stretch.Rebuild(site, ToleranceAt(site));
            }
            else
            {
                _stretch.MovePiece(site);
            }
        }

        _stretch.Close();
    }

    /// <summary>Rounds at random, so that small shares are not lost.</summary>
    private int KicksFor(double share) => (int)(share + _random.NextDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsStopped(int kick) => kick % KicksBetweenChecks == KicksBetweenChecks - 1 && IsOver;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ToleranceAt(int site)
    {
        var changeoverCost = _setups.Typical * (_pressure[site] + _setupPrice);
        return _progress < FinalDescent ? _judge.Tolerance(changeoverCost, _progress, _random) : 0;
    }

    private void Open(Run positions)
    {
        var meanWeight = _guide.MeanWeight;
        _progress = _judge.Progress;
        var setupPrice = FirstSetupPrice * Math.Pow(LastSetupPrice / FirstSetupPrice, _progress);
        var guidingPrice = meanWeight * (float)(_progress < FinalDescent ? setupPrice : TieBreakPrice);
        _setupPrice = Math.Max(guidingPrice, _guide.SetupPrice);
        var deadlineInside = DeadlineFactor * (_pressure[positions.From] + meanWeight + _guide.SetupPrice);
        var prices = new Prices(_setupPrice, deadlineInside, DeadlineFactor * meanWeight, _deadlines, _guide.EndPrice);
        _stretch.Open(positions, prices);
    }
}
