using SetupScheduling.Search;
using SetupScheduling.Vectors;

namespace SetupScheduling.Genetic;

/// <summary>Shares the threads among islands, and runs those until a limit is reached.</summary>
/// <remarks>
/// With a generation limit the result must not depend on which thread is faster. So an island that reaches the goal
/// only lowers the limit for the others, and the one that needed the fewest generations wins.
/// </remarks>
internal sealed class Archipelago(Pipeline pipeline, SearchRun run, int threads, StopSignal stop)
{
    private readonly Lock _lock = new();
    private readonly Island[] _islands = new Island[IslandCount(pipeline, threads)];
    private readonly bool _isRepeatable = IslandCount(pipeline, threads) > 1 && run.Options.Generations is not null;
    private long _lastGeneration = run.Options.Generations ?? pipeline.Generations ?? long.MaxValue;
    private (long Generation, int Thread, int[] Sequence, Cost Cost)? _winner;

    public StopReason Run()
    {
        Workers.Run(run, _islands.Length, Evolve);
        if (_winner is var (generation, thread, sequence, cost))
        {
            run.Offer(sequence, cost, thread, generation);
        }

        long generations = 0;
        var members = new List<Individual>();
        var reason = StopReason.Converged;
        foreach (var island in _islands)
        {
            generations += island.Context.Generation;
            reason = island.Context.Generation >= _lastGeneration ? StopReason.GenerationLimit : reason;
            for (var index = 0; index < island.Context.Population.Count; index++)
            {
                members.Add(island.Context.Population.Member(index));
            }
        }

        members.Sort((one, other) => one.Cost.CompareTo(other.Cost));
        run.RecordEvolution(generations, members.ConvertAll(member => member.Sequence));
        return reason;
    }

    private static int IslandCount(Pipeline pipeline, int threads) =>
        1 + ((threads - 1) / pipeline.ThreadsPerPopulation);

    private void Evolve(int thread)
    {
        var random = new RandomSource(unchecked((long)RandomSource.Mix((ulong)run.Options.Seed) + thread));
        using var team = new Team((threads + thread) / _islands.Length);
        var context = new GeneticContext(run.Instance, random, stop)
        {
            VectorBits = pipeline.VectorBits ?? Lanes.WidestBits,
            Pace = new Pace(run.Options.Generations ?? pipeline.Generations, pipeline.RoundLength, stop),
            Team = team,
        };
        var island = _islands[thread] = new Island(pipeline, context, best => OnNewBest(thread, context, best));
        island.Populate(run.Starts);
        Observe(thread);
        while (context.Generation < Volatile.Read(ref _lastGeneration) && !stop.IsSet && !IsStoppedByRule(context))
        {
            island.Evolve();
            Observe(thread);
        }
    }

    private void OnNewBest(int thread, GeneticContext context, Individual best)
    {
        if (!_isRepeatable || !run.IsGoal(best.Cost))
        {
            run.Offer(best.Sequence, best.Cost, thread, context.Generation);
            return;
        }

        lock (_lock)
        {
            if (_winner is not { } winner || (context.Generation, thread).CompareTo((winner.Generation, winner.Thread)) <= 0)
            {
                _winner = (context.Generation, thread, [.. best.Sequence], best.Cost);
                Volatile.Write(ref _lastGeneration, context.Generation);
            }
        }
    }

    private bool IsStoppedByRule(GeneticContext context)
    {
        foreach (var rule in pipeline.StoppingRules)
        {
            if (rule.ShouldStop(context))
            {
                return true;
            }
        }

        return false;
    }

    private void Observe(int thread)
    {
        if (pipeline.Observers.Length > 0)
        {
            var statistics = new GenerationStatistics(thread, _islands[thread].Context, _islands[thread].OperatorStatistics);
            foreach (var observer in pipeline.Observers)
            {
                observer.OnGeneration(statistics);
            }
        }
    }
}
