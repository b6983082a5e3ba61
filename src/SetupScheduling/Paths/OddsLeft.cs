using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SetupScheduling.Vectors;

namespace SetupScheduling.Paths;

/// <summary>
/// For each partial path of a beam, the odds that each open node has left of being entered, and of being left.
/// A path that uses up a node's likely neighbours <em>strands</em> it, and will pay for that later.
/// </summary>
internal sealed class OddsLeft
{
    /// <summary>
    /// A node never counts as having less odds than this. The product of ten such is still a normal float.
    /// </summary>
    private const float LeastOdds = 1e-3f;
    private const int FactorsPerLogarithm = 10;

    /// <summary>Marks a node that is not open. It counts as odds of 1, whatever is taken off.</summary>
    private const float Closed = float.PositiveInfinity;

    private readonly ArcOdds _odds;
    private readonly int _stride;
    private float[] _layer;
    private float[] _next;

    /// <summary>Starts with one empty path, in place 0.</summary>
    public OddsLeft(ArcOdds odds, int depot, int width)
    {
        _odds = odds;
        _stride = odds.Stride;
        _layer = GC.AllocateUninitializedArray<float>(2 * width * _stride);
        _next = GC.AllocateUninitializedArray<float>(2 * width * _stride);
        _layer.AsSpan(0, 2 * _stride).Fill(1);
        _layer[depot] = _layer[_stride + depot] = Closed;
    }

    /// <summary>
    /// Extends a path by an arc, into a place of the next layer. Returns the sum of -ln(odds left) over its open nodes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Extend(int parent, int from, int to, int place)
    {
        // The arc's start can no longer lead to another node, and no other node can lead to its end.
        var source = 2 * _stride * parent;
        var target = 2 * _stride * place;
        var ofBeingEntered = Deduct(_odds.Leaving, from, source, target, closed: to);
        var ofBeingLeft = Deduct(_odds.Entering, to, source + _stride, target + _stride, closed: to);
        return -(ofBeingEntered + ofBeingLeft);
    }

    public void NextLayer() => (_layer, _next) = (_next, _layer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Deduct(float[] odds, int row, int source, int target, int closed)
    {
        var before = _layer;
        var after = _next;
        var stride = _stride;
        var saved = before[source + closed];
        before[source + closed] = Closed;
        var logarithms = Floats.All(0);
        for (var node = 0; node < stride;)
        {
            var product = Floats.All(1);
            for (var factor = 0; factor < FactorsPerLogarithm && node < stride; factor++, node += Floats.Count)
            {
                var left = before.Load(source + node) - odds.Load((row * stride) + node);
                after.Store(target + node, left);
                product *= Vector256.ClampNative(left, Floats.All(LeastOdds), Floats.All(1));
            }

            logarithms += Floats.RoughLog(product);
        }

        before[source + closed] = saved;
        return Floats.Sum(logarithms);
    }
}
