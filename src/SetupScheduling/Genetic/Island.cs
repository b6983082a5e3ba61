using System.Runtime.CompilerServices;
using SetupScheduling.Construction;

namespace SetupScheduling.Genetic;

/// <summary>The engine: one population, evolved by one thread that shares nothing with the others.</summary>
internal sealed class Island
{
    private readonly Pipeline _pipeline;
    private readonly Population _population;
    private readonly Action<Individual> _onNewBest;
    private readonly OrderRepair _orderRepair;
    private readonly OperatorMix<IInitializer> _initializers;
    private readonly OperatorMix<IInitializer> _refills;
    private readonly OperatorMix<ICrossover> _crossovers;
    private readonly OperatorMix<ICrossover> _extraCrossovers;
    private readonly OperatorMix<IMutation> _mutations;
    private readonly int[] _survivors;
    private readonly int _children;
    private Cost _bestSinceRestart = Cost.Worst;
    private long _lastGain;

    public Island(Pipeline pipeline, GeneticContext context, Action<Individual> onNewBest)
    {
        _pipeline = pipeline;
        Context = context;
        _population = context.Population;
        _onNewBest = onNewBest;
        _orderRepair = new OrderRepair(context.Instance.Data);
        _initializers = new(pipeline.Initializers.Length > 0 ? pipeline.Initializers : [new(new RandomInitializer(), 1)]);
        _refills = pipeline.Refills.Length > 0 ? new(pipeline.Refills) : _initializers;
        _crossovers = new(pipeline.Crossovers);
        _extraCrossovers = new(pipeline.ExtraCrossovers);
        _mutations = new(pipeline.Mutations);
        _survivors = new int[pipeline.PopulationSizeFor(context.Instance)];
        _children = pipeline.ChildrenFor(context.Instance);
    }

    public GeneticContext Context { get; }

    public IReadOnlyList<OperatorStatistics> OperatorStatistics => [.. _crossovers.Statistics, .. _extraCrossovers.Statistics, .. _mutations.Statistics];

    /// <summary>Makes the first population from the best of the given sequences, and from the initialisers.</summary>
    public void Populate(IReadOnlyList<int[]> starts)
    {
        bool IsInTime(int[] _, int rank) => rank == 0 || !Context.IsStopRequested;
        var bestFirst = starts.OrderBy(start => Evaluator.EvaluateTrusted(Context.Instance, start));
        foreach (var start in bestFirst.Take(_survivors.Length).TakeWhile(IsInTime))
        {
            AdmitCopy(start);
        }

        Fill(_initializers);
    }

    /// <summary>Runs one generation. It makes fewer children when the solve is stopped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evolve()
    {
        var random = Context.Random;
        Context.Generation++;
        if (Context.Pace.Advance())
        {
            _population.TryKeep([]);
            AdmitCopy(Context.BestSequence);
            Fill(_initializers);
        }

        // Without local improvement a child of a short sequence costs little more than a look at the clock.
        var checkEvery = _pipeline.LocalImprovement is null && Context.Instance.Data.Count < 200 ? 8 : 1;
        for (var child = 0; child < _children; child++)
        {
            if (child % checkEvery == 0 && Context.IsStopRequested)
            {
                break;
            }

            var isClone = _crossovers.Count == 0 || (_pipeline.CloneRate > 0 && random.NextDouble() < _pipeline.CloneRate);
            var mutates = _mutations.Count > 0 && (isClone || random.NextDouble() < _pipeline.MutationRate);
            Breed(_crossovers, isClone ? -1 : _crossovers.Draw(random), mutates ? _mutations.Draw(random) : -1);
        }

        for (var index = 0; index < _extraCrossovers.Count; index++)
        {
            if (random.NextDouble() < _extraCrossovers[index].Weight && !Context.IsStopRequested)
            {
                Breed(_extraCrossovers, index, -1);
            }
        }

        Replace();
        if (Context.Generation - _lastGain >= _pipeline.RestartAfter && !Context.IsStopRequested)
        {
            _population.TryKeep([]);
            _bestSinceRestart = Cost.Worst;
            Fill(_initializers);
        }

        Fill(_refills);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(OperatorMix<ICrossover> crossovers, int crossover, int mutation)
    {
        var first = _population.Member(SelectParent());
        var second = first;
        var child = _population.NextFree();
        if (crossover < 0)
        {
            first.Sequence.AsSpan().CopyTo(child.Sequence);
        }
        else
        {
            // A few tries, since a selection may rightly insist on one individual.
            for (var attempt = 0; attempt < 3 && second == first; attempt++)
            {
                second = _population.Member(SelectParent());
            }

            // A buffer's old content is a permutation, and would hide a crossover that leaves gaps.
            child.Sequence.AsSpan().Fill(-1);
            crossovers[crossover].Operator.Cross(first.Sequence, second.Sequence, child.Sequence, Context);
            Check(crossovers[crossover].Operator, child, first, second);
        }

        if (mutation >= 0)
        {
            _mutations[mutation].Operator.Mutate(child.Sequence, Context);
            Check(_mutations[mutation].Operator, child, first, second);
        }

        Context.Origin = first.Sequence;
        Admit(child);
        Context.Origin = null;
        var succeeded = child.Cost < first.Cost && child.Cost < second.Cost;
        crossovers.Record(crossover, succeeded);
        _mutations.Record(mutation, succeeded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SelectParent()
    {
        var index = _pipeline.Selection.SelectParent(Context);
        return (uint)index < (uint)_population.Count ? index : throw Misbehaved(_pipeline.Selection, "picked a parent that is not in the population.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replace()
    {
        _population.Reveal();
        var count = _pipeline.Replacement.SelectSurvivors(_survivors, Context);
        if ((uint)count > (uint)_survivors.Length || !_population.TryKeep(_survivors.AsSpan(0, count)))
        {
            throw Misbehaved(_pipeline.Replacement, "picked too many survivors, one twice, or one that is not in the population.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(OperatorMix<IInitializer> initializers)
    {
        while (_population.CountWithChildren < _survivors.Length && (_population.CountWithChildren == 0 || !Context.IsStopRequested))
        {
            var individual = _population.NextFree();
            var initializer = initializers.NextInTurn();
            individual.Sequence.AsSpan().Fill(-1);
            initializer.Create(individual.Sequence, Context);
            Check(initializer, individual, null, null);
            Admit(individual);
        }

        _population.Reveal();
    }

    private void AdmitCopy(int[] sequence)
    {
        var individual = _population.NextFree();
        sequence.CopyTo(individual.Sequence, 0);
        Admit(individual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Admit(Individual individual)
    {
        _orderRepair.Apply(individual.Sequence);
        if (_pipeline.LocalImprovement is { } improvement && !Context.IsStopRequested)
        {
            improvement.Improve(individual.Sequence, Context);
            Check(improvement, individual, null, null);
            _orderRepair.Apply(individual.Sequence);
        }

        var cost = Evaluator.EvaluateTrusted(Context.Instance, individual.Sequence);
        _population.Add(individual, cost);
        if (cost < _bestSinceRestart)
        {
            (_bestSinceRestart, _lastGain) = (cost, Context.Generation);
            if (cost < Context.BestCost)
            {
                (Context.BestCost, Context.BestGeneration) = (cost, Context.Generation);
                individual.Sequence.CopyTo(Context.BestSequence, 0);
                _onNewBest(individual);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Check(IGeneticOperator maker, Individual child, Individual? first, Individual? second)
    {
        if (!Permutation.IsValid(child.Sequence, child.Sequence.Length))
        {
            throw OperatorException.NotAPermutation(maker, child.Sequence, first?.Sequence, second?.Sequence);
        }
    }

    private static OperatorException Misbehaved(object part, string fault) => new(part.GetType().Name, fault);
}
