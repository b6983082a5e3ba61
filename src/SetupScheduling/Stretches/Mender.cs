using System.Runtime.CompilerServices;
using SetupScheduling.Search;

namespace SetupScheduling.Stretches;

/// <summary>
/// Mends missed deadlines and forbidden changeovers by kicks around each, in stretches that widen as needed.
/// </summary>
internal sealed class Mender(ProblemData data, FloatSetups setups, WorkingSchedule schedule, RandomSource random)
{
    private const int FirstReach = 24;
    private const int ReachGrowth = 4;
    private const int KicksPerStretch = 40;
    private const int KicksPerMoveWithPredecessors = 4;

    /// <summary>
    /// A schedule that needs more stretches than this for each job is hard to mend, and is left to the search.
    /// </summary>
    private const double StretchesPerJob = 0.05;

    /// <summary>
    /// So many short ones are tried whatever the size, and even when the time is up, since a valid result depends on
    /// them.
    /// </summary>
    private const int CertainStretches = 12;
    private const int CertainReach = 100;

    /// <summary>A time unit past a deadline costs as much as this many units of delay to every job.</summary>
    private const float DeadlinePrice = 100;

    private readonly ScheduleWindow _window = new(data, setups, schedule);
    private readonly Prices _prices = PricesFor(data);

    private Kicks Kicks => field ??= new Kicks(data, _window, random);

    /// <summary>The schedule must obey precedences and the frozen prefix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mend(StopSignal stop)
    {
        var first = data.Frozen.Length;
        var maxStretches = CertainStretches + (StretchesPerJob * data.Count);
        var stretches = 0;
        for (var position = first; position < data.Count && data.HasSearchRules; position++)
        {
            for (var reach = FirstReach; schedule.BreaksRule(position); reach *= ReachGrowth)
            {
                var isCertain = ++stretches <= CertainStretches && reach <= CertainReach;
                if (stretches > maxStretches || (!isCertain && stop.IsSet))
                {
                    return;
                }

                var around = new Run(Math.Max(first, position - reach), Math.Min(data.Count, position + (reach / 2)));
                if (TryMend(around) || reach > 2 * data.Count)
                {
                    break;
                }
            }
        }
    }

    private static Prices PricesFor(ProblemData data)
    {
        var totalWeight = 1f + data.Weight.Sum();
        var meanWeight = (float)Usual.MeanOf(data.Weight) + (1f / Math.Max(1, data.Count));
        var deadlines = new SoftDeadlines(data, allowance: (long)(2 * data.Summary.Mean));
        return new Prices(Math.Max(1, meanWeight), DeadlinePrice * totalWeight, meanWeight, deadlines);
    }

    private bool TryMend(Run positions)
    {
        _window.Open(positions, _prices);
        var breach = _window.FindBreach();
        for (var kick = 0; kick < KicksPerStretch && breach >= 0; kick++)
        {
            if (kick % KicksPerMoveWithPredecessors == 0)
            {
                Kicks.MoveWithPredecessors(breach);
            }
            else
            {
                Kicks.Rebuild(random.Next(2) == 0 ? breach : random.Next(positions.From, breach + 1), tolerance: 0);
            }

            breach = _window.FindBreach();
        }

        _window.Close();
        return breach < 0;
    }
}
