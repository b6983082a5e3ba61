using Google.OrTools.Sat;
using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>The order of blocks as a CP-SAT circuit through a depot, with the time at which each block may start.</summary>
internal sealed class CircuitModel
{
    private readonly Instance _instance;
    private readonly ProblemData _data;
    private readonly int[][] _blocks;
    private readonly IntVar[] _ready;
    private readonly LinearExpr[] _end;
    private readonly List<(int From, int To, BoolVar IsUsed)> _arcs = [];
    private readonly LinearExprBuilder _tardiness = LinearExpr.NewBuilder();
    private readonly LinearExprBuilder _setup = LinearExpr.NewBuilder();
    private readonly LinearExprBuilder _busy = LinearExpr.NewBuilder();
    private bool _isContradictory;

    public CircuitModel(Instance instance, int[][] blocks)
    {
        (_instance, _data, _blocks) = (instance, instance.Data, blocks);
        _ready = new IntVar[blocks.Length];
        _end = new LinearExpr[blocks.Length];
    }

    public CpModel Model { get; } = new();

    /// <summary>The objective is tardiness times this, plus any setup time.</summary>
    private long TardinessScale => _instance.Objective == Objective.TardinessThenSetup ? _data.Horizon + 1 : 1;

    private int Depot => _blocks.Length;

    /// <summary>False when the signal was set first.</summary>
    public bool TryBuild(OrderConstraints constraints, Cost upperBound, StopSignal stop)
    {
        if (Enumerable.Range(0, _data.Count).Sum(job => _data.Weight[job] * ((double)_data.Horizon - _data.Due[job])) * TardinessScale > ProblemData.MaxMagnitude)
        {
            throw new EngineUnavailableException("The times are too large for CP-SAT to rank tardiness and setup together. Use a coarser time unit, or the managed engine.");
        }

        for (var block = 0; block < Depot; block++)
        {
            AddBlock(block);
        }

        var order = BlockOrder(constraints);
        var circuit = Model.AddCircuit();
        for (var from = 0; from <= Depot; from++)
        {
            if (stop.IsSet)
            {
                return false;
            }

            AddArcs(circuit, from, constraints, order);
        }

        AddPrecedences(order);
        AddMakespan();
        AddObjective(upperBound);
        if (_isContradictory)
        {
            Model.AddBoolOr([]);
        }

        return true;
    }

    public long ObjectiveOf(Cost cost) => (cost.Tardiness * TardinessScale) + cost.Setup;

    public int[] ReadSequence(Func<ILiteral, bool> isTrue)
    {
        var next = _arcs.Where(arc => isTrue(arc.IsUsed)).ToDictionary(arc => arc.From, arc => arc.To);
        var sequence = new List<int>();
        for (var block = next[Depot]; block != Depot; block = next[block])
        {
            sequence.AddRange(_blocks[block]);
        }

        return [.. sequence];
    }

    /// <summary>Each job of a block ends at the later of (ready + offset) and a floor that the releases set.</summary>
    private void AddBlock(int block)
    {
        var ready = _ready[block] = Model.NewIntVar(0, _data.Horizon, "");
        long offset = 0, floor = 0, latestReady = _data.Horizon;
        var previous = -1;
        foreach (var job in _blocks[block])
        {
            var setup = previous < 0 ? 0 : _instance.SetupTime(previous, job);
            _setup.Add(setup ?? 0);
            offset += (setup ?? 0) + _data.Duration[job];
            floor = Math.Max(floor + (setup ?? 0), _data.Release[job]) + _data.Duration[job];
            _isContradictory |= setup is null || floor > _data.Deadline[job];
            latestReady = Math.Min(latestReady, _data.Deadline[job] - offset);
            if (_data.Weight[job] > 0)
            {
                var tardiness = Model.NewIntVar(Math.Max(0, floor - _data.Due[job]), _data.Horizon - _data.Due[job], "");
                Model.Add(tardiness >= ready + (offset - _data.Due[job]));
                _tardiness.AddTerm(tardiness, _data.Weight[job]);
            }

            previous = job;
        }

        Model.Add(ready <= latestReady);
        _busy.Add(offset);
        _end[block] = ready + offset;
        if (floor > offset)
        {
            var end = Model.NewIntVar(floor, _data.Horizon, "");
            Model.AddMaxEquality(end, [_end[block], LinearExpr.Constant(floor)]);
            _end[block] = end;
        }
    }

    private HashSet<Precedence> BlockOrder(OrderConstraints constraints)
    {
        var blockOf = new int[_data.Count];
        for (var block = 0; block < Depot; block++)
        {
            Array.ForEach(_blocks[block], job => blockOf[job] = block);
        }

        return [.. Enumerable.Range(0, _data.Count)
            .SelectMany(job => constraints.Graph.Successors[job].Select(successor => new Precedence(blockOf[job], blockOf[successor])))
            .Where(pair => pair.Before != pair.After)];
    }

    private void AddArcs(CircuitConstraint circuit, int from, OrderConstraints constraints, HashSet<Precedence> order)
    {
        var before = _arcs.Count;
        for (var to = 0; to <= Depot; to++)
        {
            var setup = to == Depot ? 0 : from == Depot ? _instance.InitialSetupTime(_blocks[to][0]) : _instance.SetupTime(_blocks[from][^1], _blocks[to][0]);
            var skipsFrozen = from == Depot && to != 0 && constraints.Next[^1] != OrderConstraints.Free;
            if (from == to || skipsFrozen || setup is not { } time || order.Contains(new Precedence(to, from)))
            {
                continue;
            }

            var isUsed = Model.NewBoolVar("");
            circuit.AddArc(from, to, isUsed);
            _arcs.Add((from, to, isUsed));
            Model.AddHint(isUsed, to == (from + 1) % (Depot + 1));
            if (to != Depot)
            {
                Model.Add(_ready[to] == (from == Depot ? LinearExpr.Constant(time) : _end[from] + time)).OnlyEnforceIf(isUsed);
                _setup.AddTerm(isUsed, time);
                _busy.AddTerm(isUsed, time);
            }
        }

        // A circuit would not notice a depot that no arc leaves.
        _isContradictory |= _arcs.Count == before;
    }

    private void AddPrecedences(HashSet<Precedence> order)
    {
        foreach (var (before, after) in order)
        {
            Model.Add(_ready[after] >= _end[before]);
        }

        // Times cannot tell the order of jobs that take no time.
        if (order.Count > 0 && _data.Duration.Contains(0))
        {
            var rank = Array.ConvertAll(_ready, _ => Model.NewIntVar(0, Depot, ""));
            foreach (var (from, to, isUsed) in _arcs.Where(arc => arc.From != Depot && arc.To != Depot))
            {
                Model.Add(rank[to] == rank[from] + 1).OnlyEnforceIf(isUsed);
            }

            foreach (var (before, after) in order)
            {
                Model.Add(rank[before] < rank[after]);
            }
        }
    }

    /// <summary>Redundant, but it ties the last block's lateness to the setups at once, which the circuit alone does only link by link.</summary>
    private void AddMakespan()
    {
        var busy = Model.NewIntVar(0, _data.Horizon, "");
        Model.Add(busy == _busy);
        foreach (var (from, _, isUsed) in _arcs.Where(arc => arc.To == Depot))
        {
            Model.Add(_end[from] >= busy).OnlyEnforceIf(isUsed);
        }
    }

    private void AddObjective(Cost upperBound)
    {
        var countsSetup = _instance.Objective == Objective.TardinessThenSetup;
        var objective = countsSetup ? (_tardiness * TardinessScale) + _setup : _tardiness;
        if (upperBound.IsValid && upperBound.Tardiness <= ProblemData.MaxMagnitude / TardinessScale)
        {
            Model.Add(objective < ObjectiveOf(new Cost(0, Math.Max(-1, upperBound.Tardiness), Math.Clamp(upperBound.Setup, 0, TardinessScale))));
        }

        Model.Minimize(objective);
    }
}
