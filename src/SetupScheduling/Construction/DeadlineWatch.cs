using System.Runtime.CompilerServices;

namespace SetupScheduling.Construction;

/// <summary>
/// Tells a dispatch rule when a job has to run for the deadlines to hold: its own, its successors', and those of the
/// jobs that would queue behind it. One per thread.
/// </summary>
internal sealed class DeadlineWatch
{
    /// <summary>The jobs with a deadline, earliest first, so each comes after its predecessors.</summary>
    private readonly int[] _jobs;

    /// <summary>By place in that list, the last moment at which to turn to the job.</summary>
    private readonly double[] _lastCall;
    private int _next;

    public DeadlineWatch(ProblemData data)
    {
        if (!data.HasDeadlines)
        {
            _jobs = [];
            _lastCall = [];
            return;
        }

        var deadlines = Dispatch.EffectiveDeadlines(data);
        var withDeadline = data.Graph.TopologicalOrder().Where(job => deadlines[job] < data.Horizon);
        _jobs = [.. withDeadline.OrderBy(job => deadlines[job])];
        _lastCall = new double[_jobs.Length];
        var lastCall = double.PositiveInfinity;
        for (var place = _jobs.Length - 1; place >= 0; place--)
        {
            var job = _jobs[place];
            lastCall = Math.Min(lastCall, deadlines[job]) - data.Duration[job] - data.Summary.Mean;

            // Leaves room for the longest setup, or for a detour round a forbidden one.
            _lastCall[place] = lastCall - data.LongestOrdinaryInto(data.ClassOf[job]);
        }
    }

    public void Reset() => _next = 0;

    /// <summary>The open job that cannot wait until a time, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? MostUrgent(double time, bool[] isDone)
    {
        while (_next < _jobs.Length && isDone[_jobs[_next]])
        {
            _next++;
        }

        return _next < _jobs.Length && time > _lastCall[_next] ? _jobs[_next] : null;
    }
}
