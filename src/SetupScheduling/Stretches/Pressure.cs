using System.Runtime.CompilerServices;
using SetupScheduling.Objectives;

namespace SetupScheduling.Stretches;

/// <summary>
/// What a time unit of delay costs at each position of a schedule: the weight of the later jobs that are late, or
/// nearly so. It can differ a thousandfold within one schedule, so it sets both how much worse a kick may be at a
/// position and how many kicks go there.
/// </summary>
internal sealed class Pressure
{
    /// <summary>Kicks go with this power of the pressure: more where more is at stake, but some everywhere.</summary>
    private const double EffortExponent = 0.6;

    /// <summary>
    /// Accepting worse schedules raises the pressure, which would feed on itself if it could rise quickly.
    /// </summary>
    private const float MaxGrowth = 1.05f;

    /// <summary>In jobs with a changeover each.</summary>
    private const double Blur = 0.3;

    /// <summary>
    /// A job with a huge weight takes its place whatever the temperature, and must not heat up all others. So its
    /// weight only counts in full if it is one of more than this many that are late, and so compete with each other.
    /// </summary>
    private const int FewOutliers = 4;

    private readonly Guide _guide;
    private readonly ProblemData _data;

    /// <summary>A job counts in part from this long before its due date, and in full from this long after.</summary>
    private readonly double _blur;
    private readonly float[] _atPosition;
    private readonly double[] _effortBefore;
    private readonly int[] _sites;

    public Pressure(Guide guide, FloatSetups setups)
    {
        var data = guide.Data;
        _guide = guide;
        _data = data;
        _blur = Blur * setups.JobWithChangeover;
        _atPosition = new float[data.Count];
        _atPosition.AsSpan().Fill(float.PositiveInfinity);
        _effortBefore = new double[data.Count + 1];
        _sites = new int[data.Count];
    }

    /// <summary>The number of jobs for each change of class.</summary>
    public double MeanBatchLength { get; private set; }

    /// <summary>The time spent on setups over that spent on jobs.</summary>
    public double SetupShare { get; private set; }

    /// <summary>One position for each job, in rising order, dense where the pressure is high.</summary>
    public ReadOnlySpan<int> Sites => _sites;

    public float this[int position] => _atPosition[position];

    private double OutlierWeight => Usual.OutlierFactor * _guide.MeanWeight;

    /// <summary>The sites among some positions.</summary>
    public ReadOnlySpan<int> SitesIn(Run positions) => Sites[SitesBefore(positions.From)..SitesBefore(positions.To)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(WorkingSchedule schedule)
    {
        double pressure = _guide.EndPrice;
        var batches = 0;
        double totalSetup = 0;
        var countsOutliers = LateOutliers(schedule) > FewOutliers;
        for (var position = _data.Count - 1; position >= 0; position--)
        {
            var job = schedule.Jobs[position];
            var end = schedule.FreeAt(position + 1);
            var weight = _data.Weight[job];
            var counted = countsOutliers && end > _data.Due[job] ? weight : double.MinNative(weight, OutlierWeight);
            pressure += counted * double.ClampNative((end - _data.Due[job] + _blur) / (2 * _blur), 0, 1);
            var ceiling = (_atPosition[position] * MaxGrowth) + (_guide.MeanWeight * (MaxGrowth - 1));
            _atPosition[position] = float.MinNative((float)pressure, ceiling);
            batches += schedule.ClassAt(position - 1) == _data.ClassOf[job] ? 0 : 1;

            // Waiting for a release absorbs a delay.
            var setup = Prefix.Positive(_data.Setups[schedule.ClassAt(position - 1), _data.ClassOf[job]]);
            totalSetup += setup;
            var wait = end - _data.Duration[job] - setup - schedule.FreeAt(position);
            pressure *= double.MaxNative(0, 1 - (wait / (2 * _blur)));
        }

        MeanBatchLength = (double)_data.Count / batches;
        SetupShare = totalSetup / (1 + (_data.Count * _data.MeanDuration));
    }

    /// <summary>Puts the sites at even steps of the summed effort, starting part of a step in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SpreadSites(double offset)
    {
        for (var position = 0; position < _data.Count; position++)
        {
            var isFrozen = position < _data.Frozen.Length;
            var effort = isFrozen ? 0 : Math.Pow(_atPosition[position] + _guide.MeanWeight, EffortExponent);
            _effortBefore[position + 1] = _effortBefore[position] + effort;
        }

        var step = _effortBefore[^1] / _sites.Length;
        for (int site = 0, position = _data.Frozen.Length; site < _sites.Length; site++)
        {
            while (position + 1 < _data.Count && _effortBefore[position + 1] <= (site + offset) * step)
            {
                position++;
            }

            _sites[site] = position;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LateOutliers(WorkingSchedule schedule)
    {
        var count = 0;
        for (var position = 0; position < _data.Count; position++)
        {
            var job = schedule.Jobs[position];
            count += _data.Weight[job] > OutlierWeight && schedule.FreeAt(position + 1) > _data.Due[job] ? 1 : 0;
        }

        return count;
    }

    private int SitesBefore(int position)
    {
        int low = 0;
        int high = _sites.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = _sites[middle] < position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
