using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>
/// Many small solves in a row, each of which frees part of the best sequence so far. They find far more than one large
/// solve in the same time, and prove nothing.
/// </summary>
internal sealed class NeighbourhoodSearch(
    RepairRequest request, ScaledProblem problem, OrderConstraints constraints, int blocks, StopSignal stop, long seed)
{
    // Tuned on Rubin and Ragatz's instances. The two larger models are rare, since one takes as long as 50 of blocks.
    private const double SetupOdds = 0.1;
    private const double PositionOdds = 0.003;
    private const double ExchangeOdds = 0.5;
    private const int PositionWindow = 8;

    /// <summary>
    /// Each further block makes a solve about three times as long, and is chosen that much less often.
    /// </summary>
    private const int FewestBlocks = 4;
    private const double OneMoreBlockOdds = 0.2;

    private const int ShortestSetupWindow = 10;
    private const int LongestSetupWindow = 50;

    /// <summary>With few chains there are few ways to cut, so patience is (chains / this) to this power.</summary>
    private const double ChainsPerPatience = 2.5;
    private const int PatiencePower = 5;

    /// <summary>A late job changes places with one of this many that are due last.</summary>
    private const int ExchangeChoices = 4;

    private const long MaxWorkPerSolve = 50_000;

    /// <summary>Building and loading a model takes about as long as this much work for each variable.</summary>
    private const int WorkPerVariable = 10;
    private const int WorkPerPresolvedVariable = 50;

    /// <summary>
    /// After this many solves without a gain, one has to break up the present order, for better or worse.
    /// </summary>
    private const int SolvesBeforeKick = 40;

    /// <summary>
    /// Whatever the budget, it ends after (jobs / 2.5)⁵ solves without a better answer, or after this many.
    /// </summary>
    private const int MaxPatience = 10_000;

    private readonly RandomSource _random = new(seed);
    private long _workLeft = request.Budget.Work ?? long.MaxValue;
    private int[] _current = constraints.Guide;

    /// <summary>
    /// The guide may have had to give way to the precedences, so this can be worse than the upper bound.
    /// </summary>
    private Cost _currentCost = Evaluator.EvaluateTrusted(request.Instance, constraints.Guide);

    /// <summary>The best answer to the request, if any.</summary>
    public int[]? Run(Action<int[]> onImproved)
    {
        int[]? best = null;
        var bestCost = request.UpperBound;
        var patience = Math.Min(MaxPatience, Math.Pow(constraints.ChainCount / ChainsPerPatience, PatiencePower));
        for (int sinceBest = 0, sinceGain = 0; ; sinceBest++)
        {
            if (_currentCost < bestCost && request.IsAnsweredBy(_current))
            {
                best = _current;
                bestCost = _currentCost;
                sinceBest = 0;
                onImproved(best);
            }

            if (_workLeft <= 0 || sinceBest >= patience || stop.IsSet || bestCost == default)
            {
                return best;
            }

            var isStuck = sinceGain == SolvesBeforeKick;
            var hasMoved = isStuck ? TryMove(Kick(), Cost.Worst) : TryMove(NextModel(), _currentCost);
            sinceGain = hasMoved ? 0 : (sinceGain + 1) % (SolvesBeforeKick + 1);
        }
    }

    private bool TryMove(OrderModel? model, Cost toBeat)
    {
        if (model is null)
        {
            return false;
        }

        var work = Math.Min(_workLeft, MaxWorkPerSolve);
        var limits = new CpSatLimits(work, stop, _random.Next(int.MaxValue), Presolves: model is SetupModel);
        var outcome = CpSatRunner.Solve(model, problem, limits);
        var workPerVariable = limits.Presolves ? WorkPerPresolvedVariable : WorkPerVariable;
        _workLeft -= outcome.Work + (workPerVariable * model.Model.Model.Variables.Count);
        if (outcome.Sequence is not { } found)
        {
            return false;
        }

        var cost = Evaluator.EvaluateTrusted(request.Instance, found);
        if (cost >= toBeat)
        {
            return false;
        }

        _current = found;
        _currentCost = cost;
        return true;
    }

    private BlockModel? Kick()
    {
        var model = Blocks(Cost.Worst);
        model?.BreakPresentOrder();
        return model;
    }

    private BlockModel? Blocks(Cost toBeat)
    {
        var count = Math.Min(FewestBlocks, blocks);
        while (count < blocks && _random.NextDouble() < OneMoreBlockOdds)
        {
            count++;
        }

        var partition = BlockPartition.Cut(request.Instance, _current, constraints, count, _random);
        return BlockModel.Build(problem, partition, constraints, toBeat, stop);
    }

    private OrderModel? NextModel()
    {
        var kind = _random.NextDouble();
        if (problem.HasSmallNumbers && kind < SetupOdds && OnTimeWindow() is { } onTime)
        {
            return new SetupModel(problem, onTime, constraints, _currentCost);
        }

        if (problem.HasSmallNumbers && kind > 1 - PositionOdds)
        {
            var length = Math.Min(PositionWindow, _current.Length);
            var from = _random.Next(_current.Length - length + 1);
            return new PositionModel(problem, new Window(_current, from, from + length), constraints, _currentCost);
        }

        return Blocks(_currentCost);
    }

    /// <summary>
    /// The jobs before the first late one, if they are enough. One of them may first change places with a later job.
    /// </summary>
    private Window? OnTimeWindow()
    {
        var data = request.Instance.Data;
        var machine = new Prefix(data);
        var to = 0;
        for (; to < _current.Length; to++)
        {
            machine.Append(data, _current[to]);
            if (machine.Tardiness > 0)
            {
                break;
            }
        }

        var from = Math.Max(data.Frozen.Length, to - LongestSetupWindow);
        if (to - from < ShortestSetupWindow)
        {
            return null;
        }

        var window = new Window(_current, from, to);
        return to < _current.Length && _random.NextDouble() < ExchangeOdds ? WithExchange(window) : window;
    }

    private Window WithExchange(Window window)
    {
        int[] sequence = [.. _current];
        var late = _random.Next(window.To, Math.Min(sequence.Length, window.To + ExchangeChoices));
        var dueLast = Enumerable.Range(window.From, window.Count)
            .OrderByDescending(position => problem.Due[sequence[position]]);
        var onTime = dueLast.ElementAt(_random.Next(ExchangeChoices));
        (sequence[late], sequence[onTime]) = (sequence[onTime], sequence[late]);
        return constraints.AreObeyedBy(sequence) ? window with { Sequence = sequence } : window;
    }
}
