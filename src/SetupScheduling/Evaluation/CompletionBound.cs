using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SetupScheduling;

/// <summary>
/// A lower bound, in O(jobs), on what the jobs that have not run yet will add to the cost. Each is given its shortest
/// setup; precedences and forbidden changeovers are ignored. One per thread.
/// </summary>
internal sealed class CompletionBound
{
    private readonly ProblemData _data;
    private readonly long[] _stay;
    private readonly int[] _byStay;
    private readonly int[] _byDue;
    private readonly int[] _byRatio;
    private readonly int[] _byDeadline;
    private readonly long[] _openDues;
    private readonly long[] _openStays;
    private readonly long _leastWeight = long.MaxValue;
    private readonly bool _isWeighted;

    public CompletionBound(ProblemData data)
    {
        _data = data;
        _stay = new long[data.Count];
        var weighted = new List<int>();
        var withDeadline = new List<int>();
        for (var job = 0; job < data.Count; job++)
        {
            _stay[job] = data.ShortestStay(job);
            if (data.Weight[job] > 0)
            {
                weighted.Add(job);
                _leastWeight = Math.Min(_leastWeight, data.Weight[job]);
            }

            if (data.Deadline[job] < data.Horizon)
            {
                withDeadline.Add(job);
            }
        }

        _openDues = new long[weighted.Count];
        _openStays = new long[weighted.Count];
        _isWeighted = weighted.Exists(job => data.Weight[job] != _leastWeight);
        _byStay = Sorted(weighted, (one, other) => _stay[one].CompareTo(_stay[other]));
        _byDue = Sorted(weighted, (one, other) => data.Due[one].CompareTo(data.Due[other]));
        _byRatio = Sorted(
            _isWeighted ? weighted : [],
            (one, other) => (_stay[one] * data.Weight[other]).CompareTo(_stay[other] * data.Weight[one]));
        _byDeadline = Sorted(withDeadline, (one, other) => data.Deadline[one].CompareTo(data.Deadline[other]));
    }

    /// <summary>Whether the deadlines of the open jobs can still be met, as far as their shortest stays tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool DeadlinesFit(ReadOnlySpan<bool> done, long time)
    {
        foreach (var job in _byDeadline)
        {
            time += done[job] ? 0 : _stay[job];
            if (!done[job] && time > _data.Deadline[job])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The open jobs' weighted tardiness if none had to wait for another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long TardinessIfEachRanNext(ReadOnlySpan<bool> done, long time)
    {
        long sum = 0;
        foreach (var job in _byDue)
        {
            sum += done[job] ? 0 : _data.Weight[job] * Prefix.Positive(time + _stay[job] - _data.Due[job]);
        }

        return sum;
    }

    /// <summary>
    /// The least weighted tardiness of the open jobs when the machine is free from <paramref name="time"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Tardiness(ReadOnlySpan<bool> done, long time)
    {
        // The k-th job ends no sooner than the k shortest take, and sorted due dates suit those ends best (Chu 1992).
        // Jobs are skipped by arithmetic, since a branch on them could not be predicted.
        var isDone = MemoryMarshal.AsBytes(done);
        var byDue = _byDue;
        var byStay = _byStay;
        var due = _data.Due;
        var stay = _stay;
        var openDues = _openDues;
        var openStays = _openStays;
        var dues = 0;
        var stays = 0;
        for (var rank = 0; rank < byDue.Length; rank++)
        {
            openDues[dues] = due[byDue[rank]];
            openStays[stays] = stay[byStay[rank]];
            dues += 1 - isDone[byDue[rank]];
            stays += 1 - isDone[byStay[rank]];
        }

        long paired = 0;
        var end = time;
        for (var rank = 0; rank < dues; rank++)
        {
            end += openStays[rank];
            paired += Prefix.Positive(end - openDues[rank]);
        }

        return _isWeighted ? WithWeights(done, time, paired * _leastWeight) : paired * _leastWeight;
    }

    /// <summary>
    /// Either each job adds its excess weight as if it ran next, or tardiness is at least the lateness
    /// of any subset, which Smith's ratio order minimises.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WithWeights(ReadOnlySpan<bool> done, long time, long paired)
    {
        var due = _data.Due;
        var weight = _data.Weight;
        var stay = _stay;
        long lateness = 0;
        var end = time;
        foreach (var job in _byRatio)
        {
            if (!done[job])
            {
                if (end + stay[job] > due[job])
                {
                    end += stay[job];
                    lateness += weight[job] * (end - due[job]);
                }

                var earliestEnd = Math.Max(time + stay[job], _data.Release[job] + _data.Duration[job]);
                paired += (weight[job] - _leastWeight) * Prefix.Positive(earliestEnd - due[job]);
            }
        }

        return Math.Max(lateness, paired);
    }

    private static int[] Sorted(List<int> jobs, Comparison<int> comparison)
    {
        int[] order = [.. jobs];
        Array.Sort(order, (one, other) => comparison(one, other) is var sign and not 0 ? sign : one - other);
        return order;
    }
}
