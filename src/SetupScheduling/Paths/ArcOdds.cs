using System.Runtime.CompilerServices;
using SetupScheduling.Search;
using SetupScheduling.Vectors;

namespace SetupScheduling.Paths;

/// <summary>
/// How likely each arc is to be in a good path: exp(-setup / temperature), scaled so that the odds into and out of each
/// node add up to 1 (Sinkhorn's iteration). A node that is hard to reach so gets likely arcs too. Immutable.
/// </summary>
internal sealed class ArcOdds
{
    /// <summary>
    /// The scaling settles much sooner if the temperature is halved this often on the way to its value.
    /// </summary>
    private const int Halvings = 5;
    private const int StepsPerTemperature = 25;

    /// <summary>The spread of a node's setups is from its shortest to the one of this rank.</summary>
    private const int SpreadRank = 5;

    /// <summary>Keeps every number far from the ends of a float's range, where arithmetic is slow.</summary>
    private const double MaxSurprise = 40;

    private readonly PathProblem _path;
    private readonly int _nodes;
    private readonly double[] _leavingPrice;
    private readonly double[] _enteringPrice;
    private readonly float[] _leaving;
    private readonly float[] _entering;
    private double _temperature;

    /// <param name="path">The nodes and arcs.</param>
    /// <param name="warmth">The temperature, in spreads of a node's shortest setups.</param>
    /// <param name="stop">Leaves the odds unfinished.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArcOdds(PathProblem path, double warmth, StopSignal stop)
    {
        _path = path;
        _nodes = path.Count + 1;
        Stride = (_nodes + Floats.Count - 1) / Floats.Count * Floats.Count;
        _leavingPrice = new double[_nodes];
        _enteringPrice = new double[_nodes];
        _leaving = new float[_nodes * Stride];
        _entering = new float[_nodes * Stride];
        var finalTemperature = warmth * StartPrices();
        for (var halving = Halvings; halving >= 0 && !stop.IsSet; halving--)
        {
            _temperature = Math.ScaleB(finalTemperature, halving);
            FillOdds();
            Balance();
        }

        FillOdds();
    }

    /// <summary>The length of a row: the nodes and the depot, in whole registers.</summary>
    public int Stride { get; }

    /// <summary>Row by row, the odds of the arcs out of each node.</summary>
    public float[] Leaving => _leaving;

    /// <summary>Row by row, the odds of the arcs into each node.</summary>
    public float[] Entering => _entering;

    /// <summary>
    /// -ln(odds). Over a whole path it adds up to the total setup over the temperature, plus a constant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Surprise(int from, int to) =>
        (_path.SetupsFrom(from)[to] - _leavingPrice[from] - _enteringPrice[to]) / _temperature;

    /// <summary>Gives each node an arc out and an arc in with odds of 1, and returns the mean spread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StartPrices()
    {
        var sorted = new long[_nodes];
        double spread = 0;
        Array.Fill(_enteringPrice, double.MaxValue);
        for (var from = 0; from < _nodes; from++)
        {
            var setups = _path.SetupsFrom(from);
            setups.CopyTo(sorted);
            Array.Sort(sorted);
            var first = Math.Min(_nodes - 1, Array.LastIndexOf(sorted, PathProblem.NoArc) + 1);
            _leavingPrice[from] = sorted[first];
            spread += sorted[Math.Min(_nodes - 1, first + SpreadRank)] - sorted[first];
            for (var to = 0; to < _nodes; to++)
            {
                var excess = setups[to] == PathProblem.NoArc ? double.MaxValue : setups[to] - sorted[first];
                _enteringPrice[to] = Math.Min(_enteringPrice[to], excess);
            }
        }

        return 0.5 + (spread / _nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillOdds()
    {
        for (var from = 0; from < _nodes; from++)
        {
            var setups = _path.SetupsFrom(from);
            for (var to = 0; to < _nodes; to++)
            {
                var surprise = setups[to] == PathProblem.NoArc ? MaxSurprise : Surprise(from, to);
                var odds = surprise < MaxSurprise ? MathF.Exp((float)-Math.Max(surprise, -MaxSurprise)) : 0;
                _leaving[(from * Stride) + to] = _entering[(to * Stride) + from] = odds;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance()
    {
        var rowFactors = new float[Stride];
        var columnFactors = new float[Stride];
        Array.Fill(columnFactors, 1);
        for (var step = 0; step < StepsPerTemperature; step++)
        {
            Normalise(_leaving, columnFactors, rowFactors);
            Normalise(_entering, rowFactors, columnFactors);
        }

        for (var node = 0; node < _nodes; node++)
        {
            _leavingPrice[node] += _temperature * Math.Log(rowFactors[node]);
            _enteringPrice[node] += _temperature * Math.Log(columnFactors[node]);
        }
    }

    /// <summary>Each own factor becomes 1 over the sum of its row's odds times the other side's factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalise(float[] odds, float[] otherFactors, float[] ownFactors)
    {
        const float MaxFactor = 1e9f;
        for (var node = 0; node < _nodes; node++)
        {
            var sum = Floats.All(0);
            for (var other = 0; other < Stride; other += Floats.Count)
            {
                sum += odds.Load((node * Stride) + other) * otherFactors.Load(other);
            }

            ownFactors[node] = Math.Clamp(1 / Floats.Sum(sum), 1 / MaxFactor, MaxFactor);
        }
    }
}
