using SetupScheduling.Search;
using SetupScheduling.Solvers;

namespace SetupScheduling;

/// <summary>
/// The front door: an instance and options in, a result out. Thread-safe; solves do not affect each other.
/// </summary>
/// <remarks>A limit or a cancellation returns the best schedule so far, and never throws.</remarks>
public static class Scheduler
{
    /// <summary>Finds a schedule, blocking until the search ends.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Default: the default algorithm, which ends by itself.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ArgumentException">An initial sequence is not a permutation of the job indices.</exception>
    public static SolveResult Solve(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        var algorithm = options.Algorithm ?? Algorithms.Auto;
        var timeLimit = options.TimeLimit ?? (options.Generations is null || algorithm is not (AutoAlgorithm or Genetic.GeneticAlgorithm) ? algorithm.DefaultTimeLimit : null);
        using var run = new SearchRun(instance, options, timeLimit, cancellationToken);
        if (options.Logger is { } logger)
        {
            SearchLog.Started(logger, instance.Jobs.Count, options.Seed);
        }

        var result = run.Finish(Search(run, algorithm));
        if (options.Logger is not null)
        {
            SearchLog.Finished(options.Logger, result.Status, result.Schedule.WeightedTardiness, result.Elapsed, result.StopReason);
        }

        return result;
    }

    /// <summary>
    /// Runs <see cref="Solve"/> on a thread of its own. Cancellation completes the task with the best schedule so far.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">Default: the default algorithm, which ends by itself.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    public static Task<SolveResult> SolveAsync(Instance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Task.Factory.StartNew(() => Solve(instance, options, cancellationToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>
    /// Plans again while a schedule is running: what has started stays, and the search begins from the old order.
    /// </summary>
    /// <remarks>
    /// Jobs are matched by id, and both instances share one time axis. A job has started once its setup has.
    /// Started jobs are frozen at their start times and lose their deadlines; they stay in the result even if
    /// <paramref name="changed"/> leaves them out, and the last of them is the machine's current setup.
    /// The result's schedule refers to this merged instance, in which the jobs of <paramref name="changed"/> keep their
    /// indices.
    /// </remarks>
    /// <param name="running">The schedule in force.</param>
    /// <param name="changed">The order list as it is now.</param>
    /// <param name="now">The present, in the instance's time unit. At least 0.</param>
    /// <param name="options">As for <see cref="Solve"/>. Initial sequences refer to the merged instance.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="InputException">
    /// Neither instance has the setup from the machine's current state to some open job.
    /// </exception>
    public static SolveResult Replan(Schedule running, Instance changed, long now, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(running);
        ArgumentNullException.ThrowIfNull(changed);
        ArgumentOutOfRangeException.ThrowIfNegative(now);
        var (instance, oldOrder) = Replanner.Merge(running, changed, now);
        options ??= new SolveOptions();
        return Solve(instance, options with { InitialSequences = [oldOrder, .. options.InitialSequences] }, cancellationToken);
    }

    private static StopReason Search(SearchRun run, Algorithm algorithm)
    {
        var data = run.Instance.Data;
        foreach (var sequence in run.Options.InitialSequences)
        {
            run.Starts.Add(Permutation.Copy(sequence, data.Count, nameof(SolveOptions.InitialSequences)));
            run.Offer(run.Starts[^1]);
        }

        var contradiction = data.HasOrderRules || data.HasDeadlines ? Diagnosis.FindContradiction(run.Instance) : null;
        if (contradiction is not null)
        {
            run.Note(contradiction);
            run.MarkExhausted();
        }
        else if (data.HasSearchRules && !run.BestCost.IsValid)
        {
            FirstSchedule.MakeValid(run);
        }

        var reason = run.IsSettled ? StopReason.Proven : algorithm.Run(run);
        if (run.BestCost == Cost.Worst)
        {
            run.Offer(FirstSchedule.ByDispatch(data));
        }

        if (run.IsProvenInfeasible && contradiction is null)
        {
            Diagnosis.FindConflict(run.Instance, run.CopyBest(), run.CallersLimits).ForEach(run.Note);
        }

        return reason;
    }
}
