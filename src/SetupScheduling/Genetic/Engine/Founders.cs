using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// Fills a population with individuals that have no parents. A stop leaves it short, but never empty.
/// </summary>
internal sealed class Founders
{
    private readonly GeneticContext _context;
    private readonly Nursery _nursery;
    private readonly int _size;
    private readonly Rota _initializers;
    private readonly Rota _refills;

    public Founders(Pipeline pipeline, GeneticContext context, Nursery nursery, int size)
    {
        _context = context;
        _nursery = nursery;
        _size = size;
        _initializers =
            new(pipeline.Initializers.Length > 0 ? pipeline.Initializers : [new(new RandomInitializer(), 1)]);
        _refills = pipeline.Refills.Length > 0 ? new(pipeline.Refills) : _initializers;
    }

    private bool HasPlace => _context.Population.CountWithChildren is var count
        && count < _size
        && (count == 0 || !_context.IsStopRequested);

    public void FoundFrom(IReadOnlyList<int[]> starts)
    {
        var bestFirst = starts.OrderBy(start => Evaluator.EvaluateTrusted(_context.Instance, start));
        foreach (var start in bestFirst.TakeWhile(_ => HasPlace))
        {
            AdmitCopy(start);
        }

        Fill(_initializers);
    }

    public void RefoundFromBest()
    {
        _context.Population.Clear();
        AdmitCopy(_context.BestSequence);
        Fill(_initializers);
    }

    public void Refound()
    {
        _context.Population.Clear();
        Fill(_initializers);
    }

    /// <summary>Fills the places that the replacement has left empty.</summary>
    public void Refill() => Fill(_refills);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Rota initializers)
    {
        while (HasPlace)
        {
            var individual = _context.Population.NextBlank();
            var initializer = initializers.Next();
            initializer.Create(individual.Sequence, _context);
            OperatorException.RequirePermutation(initializer, individual.Sequence);
            _nursery.Admit(individual);
        }

        _context.Population.Reveal();
    }

    private void AdmitCopy(int[] sequence)
    {
        var individual = _context.Population.NextFree();
        sequence.CopyTo(individual.Sequence, 0);
        _nursery.Admit(individual);
    }

    /// <summary>Takes turns so that the shares are met as exactly as whole numbers allow.</summary>
    private sealed class Rota(Weighted<IInitializer>[] entries)
    {
        private readonly long[] _uses = new long[entries.Length];

        public IInitializer Next()
        {
            var next = 0;
            for (var index = 1; index < entries.Length; index++)
            {
                next = NextTurnOf(index) < NextTurnOf(next) ? index : next;
            }

            _uses[next]++;
            return entries[next].Operator;
        }

        private double NextTurnOf(int index) => (_uses[index] + 0.5) / entries[index].Weight;
    }
}
