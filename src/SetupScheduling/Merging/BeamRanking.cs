using System.Runtime.CompilerServices;
using SetupScheduling.Objectives;
using SetupScheduling.Stretches;

namespace SetupScheduling.Merging;

/// <summary>
/// Estimates which partial schedules will end cheapest, though they hold different jobs. The present order supplies the
/// prices: what a delay costs at each position, and so what it is worth to have a job done sooner or later.
/// </summary>
internal sealed class BeamRanking
{
    /// <summary>
    /// The estimate gets worse away from the present order, so a step away costs this share of a job's duration at the
    /// usual weight. From 0.1 to 0.5 does about as well.
    /// </summary>
    private const double DistancePrice = 0.3;

    private readonly ProblemData _data;
    private readonly Chains _chains;
    private readonly WorkingSchedule _present;
    private readonly Pressure _pressure;
    private readonly double _distancePrice;

    /// <summary>By job, its tardiness in the present order plus the cost of the delay that it causes there.</summary>
    private readonly double[] _presentCost;

    /// <summary>By chain, the jobs that the present order has done at the level in hand.</summary>
    private readonly int[] _presentDone;
    private long _time;
    private double _delayPrice;

    public BeamRanking(Guide guide, FloatSetups setups, Chains chains, ReadOnlySpan<int> sequence)
    {
        _data = guide.Data;
        _chains = chains;
        _present = new WorkingSchedule(_data);
        _present.Write(0, sequence);
        _pressure = new Pressure(guide, setups);
        _pressure.Measure(_present);
        _distancePrice = DistancePrice * guide.MeanWeight * (_data.MeanDuration + 1);
        _presentDone = new int[chains.Count];
        _presentCost = new double[_data.Count];
        for (var position = 0; position < sequence.Length; position++)
        {
            MoveTo(position);
            _presentCost[sequence[position]] = CostNow(sequence[position]);
        }
    }

    /// <summary>Goes on to the level whose last job is at a position.</summary>
    public void Advance(int position)
    {
        MoveTo(position);
        _presentDone[_chains.ChainOf[_present.Jobs[position]]]++;
    }

    /// <summary>What a state owes for the jobs that it has put off, less what it has saved by doing others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<short> done, int distance)
    {
        var debt = _distancePrice * distance;
        for (var chain = 0; chain < done.Length; chain++)
        {
            var jobs = _chains.Jobs[chain];
            for (int index = done[chain]; index < _presentDone[chain]; index++)
            {
                debt += CostNow(jobs[index]);
            }

            for (var index = _presentDone[chain]; index < done[chain]; index++)
            {
                debt -= _presentCost[jobs[index]];
            }
        }

        return debt;
    }

    /// <summary>A label's own part of its rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Label label) => label.Cost.Tardiness + (_delayPrice * (label.Time - _time));

    private void MoveTo(int position)
    {
        _time = _present.FreeAt(position + 1);
        _delayPrice = position + 1 < _data.Count ? _pressure[position + 1] : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostNow(int job) =>
        (_data.Weight[job] * Prefix.Positive(_time - _data.Due[job])) + (_delayPrice * _data.Duration[job]);
}
