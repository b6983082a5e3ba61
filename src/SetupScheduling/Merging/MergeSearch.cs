using SetupScheduling.Objectives;
using SetupScheduling.Search;
using SetupScheduling.Stretches;

namespace SetupScheduling.Merging;

/// <summary>
/// Improves schedules that consist of few chains, by merging those anew: a few families, or a few chains of precedences
/// or time windows. It takes a share of the time of the search that it serves, and more while it finds the best
/// schedules. That time is counted in steps, so a seeded run repeats. One per population.
/// </summary>
/// <param name="instance">The problem.</param>
/// <param name="stop">Ends a merge, whose work is then lost.</param>
/// <param name="prepare">Reorders a sequence before it is split into chains, at no cost.</param>
internal sealed class MergeSearch(Instance instance, StopSignal stop, Action<Span<int>>? prepare = null)
{
    /// <summary>With more families, a beam of any affordable width changes too little.</summary>
    private const int MostClasses = 12;

    // Steps for each step of the other search. A new best schedule doubles the share, and a failure lowers it.
    private const double LeastShare = 0.05;
    private const double MostShare = 2;
    private const double ShareAfterFailure = 0.7;

    /// <summary>Beyond this many families a merge gains far less, and the most that it gets falls steeply.</summary>
    private const double FewClasses = 3.5;

    /// <summary>Each merge moves the beam's centre, so the next may gain again.</summary>
    private const int MostRepeats = 4;

    private const int FirstWidth = 128;
    private const int MaxWidth = 32_768;

    /// <summary>Labels in all levels together. Each keeps four bytes.</summary>
    private const int MaxLabels = 8_000_000;

    private readonly ProblemData _data = instance.Data;
    private readonly double _mostShare = MostShareFor(instance);
    private double _share = double.PositiveInfinity;
    private double _credit;
    private int _width = FirstWidth;
    private long _expectedWork = 2L * FirstWidth * instance.Data.Count;
    private Cost _best = Cost.Worst;

    /// <summary>Whether merges do so well that they get most of the time.</summary>
    public bool Leads => Math.Min(_share, _mostShare) >= 1;

    private Guide Guide => field ??= new Guide(_data);

    private FloatSetups Setups => field ??= new FloatSetups(_data);

    /// <summary>Notes work of the other search, in steps that take as long as extending a label by a job.</summary>
    public void Earn(double steps) => _credit += Math.Min(_share, _mostShare) * steps;

    /// <summary>Merges while that gains, if it has earned the time. The sequence must obey the precedences.</summary>
    public bool TryImprove(Span<int> sequence)
    {
        if (_mostShare == 0 || _credit < _expectedWork)
        {
            return false;
        }

        var firstCost = Evaluator.EvaluateTrusted(instance, sequence);
        var cost = firstCost;
        for (var repeat = 0; repeat < MostRepeats && Merge(sequence) is { } merged; repeat++)
        {
            var mergedCost = Evaluator.EvaluateTrusted(instance, merged);
            if (mergedCost >= cost)
            {
                break;
            }

            merged.CopyTo(sequence);
            cost = mergedCost;

            // A new best schedule has paid for itself.
            _credit += cost < _best ? _expectedWork : 0;
        }

        var isNewBest = cost < firstCost && cost < _best;
        _best = cost < _best ? cost : _best;
        _share = Math.Max(LeastShare, Math.Min(_share, _mostShare) * (isNewBest ? 2 : ShareAfterFailure));
        Widen();
        return cost < firstCost;
    }

    /// <summary>0 if the jobs form too many chains, or under a user's objective.</summary>
    private static double MostShareFor(Instance instance)
    {
        var data = instance.Data.Condensed;
        var classes = data.Summary.Members.Count(members => members > 0);
        return instance.HasUsersObjective ? 0
            : Chains.AreFewByRules(data) ? MostShare
            : classes is > 1 and <= MostClasses ? MostShare * Math.Min(1, Math.Pow(FewClasses / classes, 3))
            : 0;
    }

    private void Widen()
    {
        if (2 * _width <= Math.Min(MaxWidth, MaxLabels / (_data.Count + 1)))
        {
            _width *= 2;
            _expectedWork *= 2;
        }
    }

    private int[]? Merge(ReadOnlySpan<int> sequence)
    {
        int[] present = [.. sequence];
        prepare?.Invoke(present);
        var chains = Chains.Fewest(_data.Condensed, present);
        var ranking = instance.CustomObjective is null ? new BeamRanking(Guide, Setups, chains, present) : null;
        var merge = new ChainMerge(instance, chains, ranking);
        var merged = merge.Find(present, _width, stop);
        _credit -= merge.Work;
        _expectedWork = merge.Work;
        return merged;
    }
}
