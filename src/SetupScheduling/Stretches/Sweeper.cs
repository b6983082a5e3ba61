using System.Runtime.CompilerServices;

namespace SetupScheduling.Stretches;

/// <summary>One thread's share of a sweep: it goes through part of its own copy of the schedule, stretch by stretch.</summary>
internal sealed class Sweeper
{
    /// <summary>A short stretch holds about this many batches. Longer ones make slower kicks, and no better ones.</summary>
    private const double BatchesPerStretch = 30;
    private const int ShortestStretch = 120;
    private const int LongestShortStretch = 600;

    /// <summary>A medium stretch is this many short ones.</summary>
    private const int MediumFactor = 5;

    // Kicks for each job in one sweep.
    private const double Rebuilds = 0.4;
    private const double MediumMoves = 0.35;
    private const double LongMoves = 0.15;

    /// <summary>Setup is a guide to good schedules even where it does not count, so it starts at the price of a late job.</summary>
    private const double FirstSetupPrice = 1;
    private const double LastSetupPrice = 0.3;

    /// <summary>From here on no worse schedule is accepted, and setup only breaks ties, as the objective has it.</summary>
    private const double FinalDescent = 0.97;
    private const double TieBreakPrice = 1e-3;

    private const float DeadlineInside = 10;
    private const float DeadlineBehind = 10;

    private const int KicksBetweenChecks = 64;

    private readonly FloatSetups _setups;
    private readonly Pressure _pressure;
    private readonly SoftDeadlines _deadlines;
    private readonly IKickJudge _judge;
    private readonly RandomSource _random;
    private readonly Stretch _stretch;

    public Sweeper(ProblemData data, FloatSetups setups, Pressure pressure, SoftDeadlines deadlines, IKickJudge judge, RandomSource random)
    {
        _setups = setups;
        _pressure = pressure;
        _deadlines = deadlines;
        _judge = judge;
        _random = random;
        Schedule = new WorkingSchedule(data);
        _stretch = new Stretch(data, setups, Schedule, random);
    }

    public WorkingSchedule Schedule { get; }

    private int ShortStretch =>
        (int)Math.Clamp(BatchesPerStretch * _pressure.MeanBatchLength, ShortestStretch, LongestShortStretch);

    /// <summary>Rebuilds batches within short stretches, then moves jobs and batches within longer ones.</summary>
    public void Search(Run part)
    {
        Pass(part, ShortStretch, Rebuilds, moves: 0);
        Pass(part, MediumFactor * ShortStretch, rebuilds: 0, MediumMoves);
    }

    /// <summary>Lets a few jobs and batches go anywhere. There are fewer in a long schedule, where each takes longer.</summary>
    public void MoveFar(Run all) =>
        Search(all, rebuilds: 0, LongMoves * Math.Min(1, (double)MediumFactor * ShortStretch / all.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(Run part, int length, double rebuilds, double moves)
    {
        var from = part.Length <= length ? part.From : part.From - _random.Next(length);
        for (; from < part.To; from += length)
        {
            Search(new Run(Math.Max(from, part.From), Math.Min(from + length, part.To)), rebuilds, moves);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Run positions, double rebuilds, double moves)
    {
        var sites = _pressure.SitesIn(positions);
        var kicks = (int)((sites.Length * (rebuilds + moves)) + _random.NextDouble());
        if (kicks == 0 || _judge.IsStopRequested)
        {
            return;
        }

        var progress = _judge.Progress;
        var setupPrice = SetupPrice(progress);
        var deadlineInside = DeadlineInside * (_pressure[positions.From] + _pressure.MeanWeight);
        _stretch.Open(positions, new Prices(setupPrice, deadlineInside, DeadlineBehind * _pressure.MeanWeight, _deadlines));
        for (var kick = 1; kick <= kicks && (kick % KicksBetweenChecks != 0 || !_judge.IsStopRequested); kick++)
        {
            var site = sites[_random.Next(sites.Length)];
            if (_random.NextDouble() * (rebuilds + moves) < moves)
            {
                _stretch.MovePiece(site);
                continue;
            }

            var changeoverCost = _setups.Typical * (_pressure[site] + setupPrice);
            _stretch.Rebuild(site, progress < FinalDescent ? _judge.Tolerance(changeoverCost, progress, _random) : 0);
        }

        _stretch.Close();
    }

    private float SetupPrice(double progress)
    {
        var inMeanWeights = progress < FinalDescent
            ? FirstSetupPrice * Math.Pow(LastSetupPrice / FirstSetupPrice, progress)
            : TieBreakPrice;
        return (float)inMeanWeights * _pressure.MeanWeight;
    }
}
