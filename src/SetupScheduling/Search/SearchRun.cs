using System.Diagnostics;

namespace SetupScheduling.Search;

/// <summary>
/// What the threads of one solve share: the limits, the best sequence and the bound.
/// They come here only with news, so the lock is off the hot path.
/// </summary>
internal sealed class SearchRun : IDisposable
{
    private const int MaxDefaultThreads = 16;

    private readonly Lock _lock = new();
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource _halt;
    private readonly List<SolveProgress> _history = [];
    private readonly List<string> _notes = [];
    private readonly List<int[]> _population = [];
    private readonly int[] _best;
    private Cost _bestCost = Cost.Worst;
    private (int Source, long Generation) _bestOrigin;
    private SolveProgress? _unreported;
    private long _lowerBound;
    private long _setupBound;
    private long _generations;
    private bool _isExhausted;

    public SearchRun(Instance instance, SolveOptions options, TimeSpan? timeLimit, CancellationToken cancellationToken)
    {
        Instance = instance;
        Options = options;
        _halt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        CallersLimits = new StopSignal(long.MaxValue, cancellationToken).Within(timeLimit);
        Stop = CallersLimits with { Token = _halt.Token };
        _best = new int[instance.Data.Count];
    }

    public Instance Instance { get; }

    public SolveOptions Options { get; }

    /// <summary>Set by the time limit, by the caller, and by reaching the goal.</summary>
    public StopSignal Stop { get; }

    /// <summary>Set by the time limit and by the caller only.</summary>
    public StopSignal CallersLimits { get; }

    /// <summary>Sequences that every population starts with.</summary>
    public List<int[]> Starts { get; } = [];

    public List<string> Notes => _notes;

    public int AllThreads => Options.Threads ?? Math.Min(Environment.ProcessorCount, MaxDefaultThreads);

    public long LowerBound => Volatile.Read(ref _lowerBound);

    public Cost BestCost
    {
        get
        {
            lock (_lock)
            {
                return _bestCost;
            }
        }
    }

    public bool IsProvenInfeasible => _isExhausted && !BestCost.IsValid;

    /// <summary>Whether the goal is reached or a proof is complete.</summary>
    public bool IsSettled => _isExhausted || IsGoal(BestCost);

    public int[] CopyBest()
    {
        lock (_lock)
        {
            return [.. _best];
        }
    }

    /// <summary>Whether a sequence of this cost ends the solve.</summary>
    public bool IsGoal(Cost cost) => ReasonToEndAt(cost) is not null;

    public void Offer(ReadOnlySpan<int> sequence) =>
        Offer(sequence, Evaluator.EvaluateTrusted(Instance, sequence), -1, 0);

    /// <summary>
    /// Among equal costs the lowest source wins, so that the order in which threads arrive does not matter.
    /// </summary>
    public void Offer(ReadOnlySpan<int> sequence, Cost cost, int source, long generation)
    {
        lock (_lock)
        {
            var isBetter = cost < _bestCost;
            if (isBetter || (cost == _bestCost && source < _bestOrigin.Source))
            {
                sequence.CopyTo(_best);
                (_bestCost, _bestOrigin) = (cost, (source, generation));
            }

            if (isBetter)
            {
                Announce();
            }
        }
    }

    public void RaiseBound(long bound)
    {
        lock (_lock)
        {
            if (bound > _lowerBound)
            {
                Volatile.Write(ref _lowerBound, bound);
                Announce();
            }
        }
    }

    /// <summary>Records a bound on the total setup of the schedules in which no job is late.</summary>
    public void RaiseSetupBound(long bound)
    {
        lock (_lock)
        {
            Volatile.Write(ref _setupBound, Math.Max(_setupBound, bound));
            if (IsGoal(_bestCost))
            {
                Halt();
            }
        }
    }

    /// <summary>Records a proof that no valid sequence is better than the best one offered.</summary>
    public void MarkExhausted()
    {
        lock (_lock)
        {
            _isExhausted = true;
            RaiseBound(_bestCost.IsValid ? _bestCost.Tardiness : 0);
            Halt();
        }
    }

    public void Halt() => _halt.Cancel();

    public void Note(string note)
    {
        lock (_lock)
        {
            _notes.Add(note);
        }
    }

    public void RecordEvolution(long generations, List<int[]> population)
    {
        lock (_lock)
        {
            _generations += generations;
            _population.Clear();
            _population.AddRange(population);
        }
    }

    /// <summary>Call once, when all threads are done.</summary>
    public SolveResult Finish(StopReason algorithmsReason, IEnumerable<string>? furtherNotes = null)
    {
        Report();
        var reason = _isExhausted ? StopReason.Proven
            : ReasonToEndAt(_bestCost) ?? (CallersLimits.Token.IsCancellationRequested ? StopReason.Cancelled : Stop.IsOverdue ? StopReason.TimeLimit : algorithmsReason);
        var schedule = Evaluator.BuildSchedule(Instance, _best);
        if (!schedule.IsValid && _notes.Count == 0)
        {
            _notes.Add(_isExhausted ? "No order obeys every rule. The closest one found breaks these:" : "No valid order was found, though one may exist. The closest one breaks these rules:");
            _notes.AddRange(schedule.Violations.Select(violation => violation.Message));
        }

        _notes.AddRange(furtherNotes ?? []);
        List<IReadOnlyList<int>> population = [schedule.Sequence];
        foreach (var sequence in _population)
        {
            if (!sequence.AsSpan().SequenceEqual(_best))
            {
                population.Add(Array.AsReadOnly(sequence));
            }
        }

        var setupDecides = Instance.Objective == Objective.TardinessThenSetup
            && _bestCost is { IsValid: true, Tardiness: 0 };
        return new SolveResult(schedule, _lowerBound)
        {
            Status = reason == StopReason.Proven
                ? (schedule.IsValid ? SolveStatus.Optimal : SolveStatus.Infeasible)
                : (schedule.IsValid ? SolveStatus.Feasible : SolveStatus.Unknown),
            StopReason = reason,
            SetupLowerBound = !setupDecides ? null : reason == StopReason.Proven ? schedule.TotalSetup : _setupBound,
            Notes = _notes.AsReadOnly(),
            Seed = Options.Seed,
            Generations = _generations,
            BestGeneration = _bestOrigin.Generation,
            History = _history.AsReadOnly(),
            Population = population.AsReadOnly(),
            Elapsed = Stopwatch.GetElapsedTime(_startedAt),
        };
    }

    public void Dispose() => _halt.Dispose();

    private long SetupBoundAt(Cost cost) => cost.Tardiness == 0 ? Volatile.Read(ref _setupBound) : 0;

    private StopReason? ReasonToEndAt(Cost cost) =>
        !cost.IsValid ? null
        : cost.Tardiness <= LowerBound && cost.Setup <= SetupBoundAt(cost) ? StopReason.Proven
        : cost.Tardiness <= Options.Target ? StopReason.Target
        : SolveProgress.GapOf(cost, LowerBound) <= Options.GapLimit ? StopReason.GapLimit
        : null;

    /// <summary>
    /// News is passed on once the clock has moved on by 2 %, so that a large instance does not flood its listeners.
    /// </summary>
    private void Announce()
    {
        if (_bestCost == Cost.Worst)
        {
            return;
        }

        _unreported = new SolveProgress(Stopwatch.GetElapsedTime(_startedAt), _bestCost, _lowerBound);
        if (_history.Count < 100 || _unreported.Elapsed >= _history[^1].Elapsed * 1.02)
        {
            Report();
        }

        if (IsGoal(_bestCost))
        {
            Halt();
        }
    }

    private void Report()
    {
        if (_unreported is not { } progress)
        {
            return;
        }

        _unreported = null;
        _history.Add(progress);
        Options.Progress?.Report(progress);
        if (Options.Logger is { } logger)
        {
            SearchLog.Improved(
                logger, progress.Elapsed, progress.Best.Violation, progress.Best.Tardiness, progress.LowerBound);
        }
    }
}
