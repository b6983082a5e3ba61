using SetupScheduling.Relaxation;
using SetupScheduling.Search;

namespace SetupScheduling.Exact;

/// <summary>
/// Successive sublimation (Tanaka and Araki 2013): finds good multipliers, eliminates the states that cannot beat the
/// best schedule, and restores "each job once" for a few jobs at a time until the bound meets that schedule.
/// </summary>
internal sealed class LagrangianProver(SearchRun run, int vectorBits)
{
    private const int StepsPerJobInRound = 3;

    /// <summary>The ascent ends when a whole round closes less than this share of the gap.</summary>
    private const double LeastGain = 0.01;

    /// <summary>The ceiling rises from the bound to the best schedule in so many steps.</summary>
    private const int Ceilings = 3;

    private const int JobsRecoveredAtOnce = 2;

    private readonly ProblemData _data = run.Instance.Data;
    private readonly NetworkBuilder _builder = new(run.Instance.Data.Count, run.Options.MemoryLimit, run.Stop);

    private enum Outcome
    {
        /// <summary>No schedule is cheaper than the ceiling that was tried.</summary>
        Cleared,
        OutOfMemory,

        /// <summary>The cheapest path is a permutation, so the relaxation has no more to give.</summary>
        Exhausted,
    }

    /// <summary>Caps the search for multipliers. Tests lower it to leave the work to state elimination.</summary>
    public int MaxSteps { get; init; } = int.MaxValue;

    public long BytesUsed => _builder.BytesUsed;

    private long UpperBound => run.BestCost.Tardiness;

    /// <summary>Needs a valid schedule to have been offered.</summary>
    public void Run()
    {
        if (TimeGrid.ForBounds(_data, UpperBound, run.Options.MemoryLimit) is not { } grid)
        {
            run.Note($"The time-indexed bound needs 3 to {TimeGrid.MaxJobs} jobs that each last a step of a grid "
                + "that fits in memory, so a weaker bound is used.");
            return;
        }

        if (grid.IsCoarse)
        {
            run.Note("The horizon is too long for the bound's table, so times are rounded down to multiples of "
                + $"{grid.Unit}. The bound is valid but weaker.");
        }

        var ascent = Ascend(grid);
        if (!run.Stop.IsSet)
        {
            ascent.RestoreBest();
            Sublimate(ascent.Sweep);
        }
    }

    private DualAscent Ascend(TimeGrid grid)
    {
        var ascent = new DualAscent(grid, Evaluator.BuildSchedule(run.Instance, run.CopyBest()), vectorBits);
        var lastCheck = long.MinValue / 2;
        var round = StepsPerJobInRound * _data.Count;
        for (var step = 1; ; step++)
        {
            Raise(ascent.Sweep.Unscale(Math.Max(0, ascent.BestScaled)));
            if (step % round == 0)
            {
                var gap = ascent.Sweep.Scale(UpperBound) - ascent.BestScaled;
                if (ascent.BestScaled - lastCheck < gap * LeastGain && step > 2 * round)
                {
                    return ascent;
                }

                lastCheck = ascent.BestScaled;
            }

            if (ascent.IsDone || step > MaxSteps || run.Stop.IsSet)
            {
                return ascent;
            }

            ascent.Step();
        }
    }

    /// <summary>
    /// A network grows exponentially with its ceiling, so lower ceilings are cleared first: they cost little and lift
    /// the bound early.
    /// </summary>
    private void Sublimate(PathSweep sweep)
    {
        var stride = ((UpperBound - run.LowerBound) / Ceilings) + 1;
        while (run.LowerBound < UpperBound && !run.Stop.IsSet)
        {
            switch (Clear(sweep, Math.Min(UpperBound, run.LowerBound + stride)))
            {
                case Outcome.OutOfMemory when run.Stop.IsSet:
                    return;
                case Outcome.OutOfMemory when stride > 1:
                    stride /= 2;
                    break;
                case Outcome.OutOfMemory:
                    run.Note("The memory limit keeps the time-indexed bound from rising further.");
                    return;
                case Outcome.Exhausted when run.LowerBound < UpperBound:
                    run.Note("The time-indexed bound can rise no further, "
                        + "because it relaxes releases, precedences or exact times.");
                    return;
            }
        }
    }

    private Outcome Clear(PathSweep sweep, long ceiling)
    {
        var exponent = NetworkBuilder.ExponentOf(sweep);
        var rewards = sweep.Multipliers.Sum(multiplier => NetworkBuilder.FromSweep(sweep, multiplier));

        // A path must cost less than the ceiling, which falls when another thread finds a better schedule.
        long Limit()
        {
            ceiling = Math.Min(ceiling, UpperBound);
            return ((ceiling - 1) << exponent) - rewards;
        }

        var network = _builder.FromGrid(sweep, Limit());
        while (network is not null)
        {
            if (network.Cheapest > network.Limit)
            {
                Raise(ceiling);
                return Outcome.Cleared;
            }

            // Costs are whole numbers, so the scaled bound is rounded up.
            Raise(-(-(network.Cheapest + rewards) >> exponent));
            var path = network.CheapestPath();
            var faulty = JobsToRecover(network, path);
            if (faulty.Length == 0)
            {
                run.Offer([.. path]);
                return Outcome.Exhausted;
            }

            network = _builder.Recover(network, faulty, Limit());
        }

        return Outcome.OutOfMemory;
    }

    /// <summary>
    /// Of the jobs that the path does not run exactly once, the two with the fewest states, since they split the
    /// network least.
    /// </summary>
    private int[] JobsToRecover(StateNetwork network, List<int> path)
    {
        var visits = new int[_data.Count];
        var states = new int[_data.Count + 1];
        path.ForEach(job => visits[job]++);
        foreach (ref var node in network.Nodes)
        {
            states[node.Job]++;
        }

        var faulty = Enumerable.Range(0, _data.Count).Where(job => visits[job] != 1);
        return [.. faulty.OrderBy(job => states[job]).Take(JobsRecoveredAtOnce)];
    }

    /// <summary>
    /// Every bound here speaks only of schedules that beat the best one, so it says nothing beyond that one's cost.
    /// </summary>
    private void Raise(long bound) => run.RaiseBound(Math.Min(bound, UpperBound));
}
