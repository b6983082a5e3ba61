using System.Runtime.CompilerServices;
using SetupScheduling.Search;

namespace SetupScheduling.Construction;

/// <summary>
/// Apparent Tardiness Cost with Setups (Lee, Bhaskaran and Pinedo 1997): next runs the job with the greatest
/// ln(weight / duration) - slack / (k1 × mean duration) - setup / (k2 × mean setup).
/// Waiting for a release counts as setup. One per thread.
/// </summary>
/// <remarks>
/// Within a class the ranking changes only when a job's slack runs out, so two heaps per class
/// bring a run down from O(jobs²) to O(jobs × classes).
/// </remarks>
internal sealed class Atcs
{
    private readonly ProblemData _data;
    private readonly double[] _urgency;
    private readonly int[] _byRelease;
    private readonly JobHeap[] _withSlack;
    private readonly JobHeap[] _withoutSlack;
    private readonly int[] _openClasses;
    private int _openCount;
    private double _slackRate;

    public Atcs(ProblemData data)
    {
        _data = data;
        _urgency = new double[data.Count];
        _byRelease = Permutation.Identity(data.Count);
        if (data.HasReleases)
        {
            Array.Sort(_byRelease, (one, other) => (data.Release[one], one).CompareTo((data.Release[other], other)));
        }

        var sizes = new int[data.Setups.Boundary];
        for (var job = 0; job < data.Count; job++)
        {
            _urgency[job] = Math.Log((data.Weight[job] + 1e-9) / Math.Max(1, data.Duration[job]));
            sizes[data.ClassOf[job]]++;
        }

        _withSlack = Array.ConvertAll(sizes, size => new JobHeap(size));
        _withoutSlack = Array.ConvertAll(sizes, size => new JobHeap(size));
        _openClasses = new int[sizes.Length];
    }

    /// <summary>Fills the sequence. Once the signal is set, it finishes without comparing classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Build(Span<int> sequence, double k1, double k2, StopSignal stop)
    {
        _slackRate = 1 / (k1 * Math.Max(1, _data.MeanDuration));
        var setupRate = 1 / (k2 * Math.Max(1e-9, _data.Summary.Mean));
        var machine = new Prefix(_data);
        var released = 0;
        var hurry = false;
        for (var position = 0; position < sequence.Length; position++)
        {
            while (released < sequence.Length && (_openCount == 0 || _data.Release[_byRelease[released]] <= machine.Time + _data.Summary.Mean))
            {
                Release(_byRelease[released++]);
            }

            hurry = hurry || (position % 64 == 63 && stop.IsSet);
            var (bestIndex, bestSlot, bestHeap) = (double.NegativeInfinity, 0, _withSlack[0]);
            for (var slot = 0; slot < (hurry ? 1 : _openCount); slot++)
            {
                var heap = BestHeap(_openClasses[slot], machine.Time, out var index);
                var setup = _data.Setups[machine.LastClass, _openClasses[slot]];
                index -= setup == SetupTable.Forbidden ? 1e30 : setupRate * Math.Max(setup, _data.Release[heap.Top] - machine.Time);
                if (index > bestIndex)
                {
                    (bestIndex, bestSlot, bestHeap) = (index, slot, heap);
                }
            }

            machine.Append(_data, sequence[position] = bestHeap.Pop());
            if (IsEmpty(machine.LastClass))
            {
                _openClasses[bestSlot] = _openClasses[--_openCount];
            }
        }
    }

    private bool IsEmpty(int setupClass) => _withSlack[setupClass].Count + _withoutSlack[setupClass].Count == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LatestStart(int job) => _data.Due[job] - _data.Duration[job];

    private void Release(int job)
    {
        var setupClass = _data.ClassOf[job];
        if (IsEmpty(setupClass))
        {
            _openClasses[_openCount++] = setupClass;
        }

        _withSlack[setupClass].Push(job, _urgency[job] - (_slackRate * LatestStart(job)));
    }

    /// <summary>A job whose slack has run out is overrated in its old heap, so it surfaces before it could be missed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private JobHeap BestHeap(int setupClass, long time, out double index)
    {
        var (withSlack, withoutSlack) = (_withSlack[setupClass], _withoutSlack[setupClass]);
        while (withSlack.Count > 0 && LatestStart(withSlack.Top) <= time)
        {
            var job = withSlack.Pop();
            withoutSlack.Push(job, _urgency[job]);
        }

        var relaxed = withSlack.Count > 0 ? withSlack.TopKey + (_slackRate * time) : double.NegativeInfinity;
        var pressed = withoutSlack.Count > 0 ? withoutSlack.TopKey : double.NegativeInfinity;
        index = Math.Max(relaxed, pressed);
        return relaxed > pressed ? withSlack : withoutSlack;
    }
}
