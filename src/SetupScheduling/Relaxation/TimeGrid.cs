namespace SetupScheduling.Relaxation;

/// <summary>
/// The problem on a grid of (job, end time) nodes, where a schedule is a path that visits each job once.
/// Waiting for releases and all but adjacent precedences are relaxed. Immutable.
/// </summary>
internal sealed class TimeGrid
{
    /// <summary>A label keeps a job index in its lowest eight bits.</summary>
    public const int MaxJobs = 255;

    /// <summary>
    /// The sweep keeps three 32-bit tables, and the first network a 24-byte label and an index, for each node.
    /// </summary>
    private const int BytesPerNode = 40;

    /// <summary>Arcs times grid points that one sweep may take, which is about 20 ms.</summary>
    private const double MaxWork = 2e8;

    /// <summary>The grid takes at most this share of the memory limit, and never more than so many bytes.</summary>
    private const double MemoryShare = 0.25;
    private const double MaxBytes = 4e8;

    // A grid for guidance. The numbers were tuned on the 60-job instances of Cicirello.

    /// <summary>
    /// It keeps this share of the shortest arcs out of each job, and those to jobs so many places away.
    /// </summary>
    private const double ShortArcShare = 0.3;
    private const int NearPlaces = 8;

    /// <summary>A path ends from a twentieth before the given schedule to a thirty-second after it.</summary>
    private const int EarlierEndDivisor = 20;
    private const int LaterEndDivisor = 32;

    private const int StepsPerDuration = 25;
    private const int FineStepsPerSetup = 25;
    private const int CoarseStepsPerSetup = 7;

    /// <summary>With shorter steps than this, most of a register would repeat finished work.</summary>
    private const int LeastStep = 4;

    private readonly ProblemData _data;

    private TimeGrid(
        ProblemData data, long unit, long rounding, Func<int, int, bool> keepsArc, long maxEnd, long upperBound)
    {
        _data = data;
        Unit = unit;
        UpperBound = upperBound;
        var count = data.Count;
        var shortest = new long[count];
        var longest = new long[count];
        Array.Fill(shortest, data.Horizon / unit);
        Arcs = new Arc[count + 1][];
        ShortestStep = int.MaxValue;
        for (var from = 0; from <= count; from++)
        {
            var arcs = new List<Arc>();
            for (var to = 0; to < count; to++)
            {
                if (Setup(from, to) is var setup and not SetupTable.Forbidden && IsPossible(from, to)
                    && keepsArc(from, to))
                {
                    var step = (int)Math.Min(int.MaxValue, (setup + data.Duration[to] + rounding) / unit);
                    shortest[to] = Math.Min(shortest[to], step);
                    longest[to] = Math.Max(longest[to], step);
                    ShortestStep = Math.Min(ShortestStep, step);
                    if (step <= maxEnd / unit)
                    {
                        arcs.Add(new Arc(to, step));
                    }
                }
            }

            Arcs[from] = [.. arcs];
        }

        Horizon = (int)Math.Min(longest.Sum(), maxEnd / unit);
        EarliestEnd = (int)Math.Min(shortest.Sum(), Horizon);
        LongestStep = (int)Math.Min(longest.Max(), maxEnd / unit);
        Latest = new int[count];
        for (var job = 0; job < count; job++)
        {
            var affordable = data.Weight[job] == 0 ? data.Horizon : data.Due[job] + (upperBound / data.Weight[job]);
            Latest[job] = (int)Math.Clamp(Math.Min(affordable, data.Deadline[job]) / unit, 0, Horizon);
        }
    }

    public int JobCount => _data.Count;

    /// <summary>The instance's time units in one step of the grid.</summary>
    public long Unit { get; }

    /// <summary>Only schedules that cost at most this are on the grid.</summary>
    public long UpperBound { get; }

    /// <summary>Whether times were rounded.</summary>
    public bool IsCoarse { get; private init; }

    /// <summary>By job, where a path may go next. The last entry is for the start.</summary>
    public Arc[][] Arcs { get; }

    /// <summary>By job, its last grid point.</summary>
    public int[] Latest { get; }

    public int EarliestEnd { get; private init; }

    public int Horizon { get; }

    public int ShortestStep { get; }

    public int LongestStep { get; }

    /// <summary>
    /// A grid that holds every valid schedule within the bound at no more than its cost, since times are rounded down.
    /// Null when some job would take no time on any grid that fits.
    /// </summary>
    public static TimeGrid? ForBounds(ProblemData data, long upperBound, long memoryLimit)
    {
        if (data.Count is < 3 or > MaxJobs)
        {
            return null;
        }

        var exactUnit = TimeUnit.OfWork(data);
        var bytes = Math.Min(memoryLimit * MemoryShare, MaxBytes);
        var affordablePoints = Math.Min(MaxWork / data.Count / data.Count, bytes / BytesPerNode / data.Count);
        var exactPoints = data.Horizon / exactUnit;
        var coarsening = Math.Ceiling(exactPoints / affordablePoints);
        var factor = long.CreateSaturating(Math.Clamp(coarsening, 1, Math.Max(1, exactPoints)));
        var grid = new TimeGrid(data, exactUnit * factor, 0, (_, _) => true, data.Horizon, upperBound)
        {
            IsCoarse = factor > 1,
        };
        return grid.ShortestStep > 0 ? grid : null;
    }

    /// <summary>
    /// A small grid around a good schedule: rounded times, a horizon near its end, and only arcs that are short or join
    /// jobs that it runs near each other. It guides a search and bounds nothing. Null when it would be slow to sweep.
    /// </summary>
    public static TimeGrid? ForGuidance(Schedule schedule, bool isFine)
    {
        var data = schedule.Instance.Data;
        var end = schedule.Jobs[^1].End;
        var unit = GuidanceUnit(data, isFine);
        if ((double)end / unit * data.Count * data.Count > MaxWork)
        {
            return null;
        }

        var position = new int[data.Count + 1];
        var shortSetup = new long[data.Count + 1];
        for (var place = 0; place < data.Count; place++)
        {
            var job = schedule.Sequence[place];
            var row = data.Setups.Row(data.ClassOf[job]).ToArray();
            Array.Sort(row);
            position[job] = place;
            shortSetup[job] = row[(int)(row.Length * ShortArcShare)];
        }

        bool KeepsArc(int from, int to) => from == data.Count
            || data.Setups[data.ClassOf[from], data.ClassOf[to]] <= shortSetup[from]
            || Math.Abs(position[from] - position[to]) <= NearPlaces;
        var latestEnd = end + (end / LaterEndDivisor);
        var grid = new TimeGrid(data, unit, rounding: unit / 2, KeepsArc, latestEnd, schedule.WeightedTardiness)
        {
            EarliestEnd = (int)((end - (end / EarlierEndDivisor)) / unit),
        };
        return grid.ShortestStep >= LeastStep && grid.EarliestEnd <= grid.Horizon ? grid : null;
    }

    /// <summary>
    /// A small part of a typical duration and setup. It is odd, since that rounds whole numbers without bias.
    /// </summary>
    public static long GuidanceUnit(ProblemData data, bool isFine)
    {
        var stepsPerSetup = isFine ? FineStepsPerSetup : CoarseStepsPerSetup;
        var ofSetup = data.Summary.Mean > 0 ? data.Summary.Mean / stepsPerSetup : data.MeanDuration;
        var unit = Math.Min(data.MeanDuration / StepsPerDuration, ofSetup);
        return (long)Math.Max(0, unit - 1) | 1;
    }

    /// <summary>The weighted tardiness of a job that ends at a grid point.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public long CostAt(int job, int point)
    {
        var end = Math.Max(point * Unit, _data.Release[job] + _data.Duration[job]);
        return _data.Weight[job] * Math.Max(0, end - _data.Due[job]);
    }

    private long Setup(int from, int to) =>
        _data.Setups[from == _data.Count ? _data.Setups.Boundary : _data.ClassOf[from], _data.ClassOf[to]];

    private bool IsPossible(int from, int to)
    {
        var isStart = from == _data.Count;
        var placeInPrefix =
            isStart ? 0 : Array.IndexOf(_data.Frozen, from) is var index and >= 0 ? index + 1 : _data.Frozen.Length;
        var suitsPrefix = placeInPrefix < _data.Frozen.Length
            ? to == _data.Frozen[placeInPrefix]
            : Array.IndexOf(_data.Frozen, to) < 0;
        var suitsPrecedences = isStart
            ? _data.Graph.Predecessors[to].Length == 0
            : Array.IndexOf(_data.Graph.Predecessors[from], to) < 0;
        return from != to && suitsPrefix && suitsPrecedences;
    }

    /// <summary>Running a job next moves a path on by its setup and duration.</summary>
    internal readonly record struct Arc(int To, int Step);
}
