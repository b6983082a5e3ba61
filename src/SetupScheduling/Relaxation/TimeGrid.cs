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
        var points =
            Math.Min(MaxWork / data.Count / data.Count, Math.Min(memoryLimit / 4.0, 4e8) / BytesPerNode / data.Count);
        var factor = long.CreateSaturating(Math.Clamp(Math.Ceiling((double)(data.Horizon / exactUnit) / points), 1, Math.Max(1, data.Horizon / exactUnit)));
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
            shortSetup[job] = row[(int)(row.Length * 0.3)];
        }

        bool KeepsArc(int from, int to) =>
            from == data.Count || data.Setups[data.ClassOf[from], data.ClassOf[to]] <= shortSetup[from] || Math.Abs(position[from] - position[to]) <= 8;
        var grid = new TimeGrid(data, unit, unit / 2, KeepsArc, end + (end / 32), schedule.WeightedTardiness) { EarliestEnd = (int)((end - (end / 20)) / unit) };
        return grid.ShortestStep >= 4 && grid.EarliestEnd <= grid.Horizon ? grid : null;
    }

    /// <summary>
    /// A small part of a typical duration and setup. It is odd, since that rounds whole numbers without bias.
    /// </summary>
    public static long GuidanceUnit(ProblemData data, bool isFine) =>
        (long)Math.Max(0, Math.Min(data.MeanDuration / 25, data.Summary.Mean > 0 ? data.Summary.Mean / (isFine ? 25 : 7) : data.MeanDuration) - 1) | 1;

    /// <summary>The weighted tardiness of a job that ends at a grid point.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public long CostAt(int job, int point) => _data.Weight[job] * Math.Max(0, Math.Max(point * Unit, _data.Release[job] + _data.Duration[job]) - _data.Due[job]);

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
        return from != to && suitsPrefix && (isStart ? _data.Graph.Predecessors[to].Length == 0 : Array.IndexOf(_data.Graph.Predecessors[from], to) < 0);
    }

    /// <summary>Running a job next moves a path on by its setup and duration.</summary>
    internal readonly record struct Arc(int To, int Step);
}
