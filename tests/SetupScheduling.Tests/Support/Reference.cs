namespace SetupScheduling.Tests;

/// <summary>
/// The semantics written out plainly, from the public model alone and sharing no code with the library.
/// </summary>
internal static class Reference
{
    /// <summary>What a job needs if it runs at a position of an order.</summary>
    public static long? SetupBefore(Instance instance, IReadOnlyList<int> order, int position, int job) =>
        position == 0 ? instance.InitialSetupTime(job) : instance.SetupTime(order[position - 1], job);

    /// <summary>Null when the order is no permutation or breaks a rule.</summary>
    public static (long Tardiness, long Setup)? Check(Instance instance, IReadOnlyList<int> order)
    {
        var position = new int[instance.Jobs.Count];
        long time = 0, tardiness = 0, totalSetup = 0;
        if (order.Count != position.Length)
        {
            return null;
        }

        for (var index = 0; index < order.Count; index++)
        {
            var job = instance.Jobs[order[index]];
            if (position[order[index]] != 0 || SetupBefore(instance, order, index, order[index]) is not { } setup)
            {
                return null;
            }

            position[order[index]] = index + 1;
            time = Math.Max(time + setup, job.Release) + job.Duration;
            tardiness += job.Weight * Math.Max(0, time - (job.Due ?? time));
            totalSetup += setup;
            if (time > job.Deadline || (index < instance.Frozen.Count && instance.Frozen[index] != order[index]))
            {
                return null;
            }
        }

        return instance.Precedences.All(pair => position[pair.Before] < position[pair.After])
            ? (tardiness, totalSetup)
            : null;
    }

    /// <summary>What the instance's objective ranks by.</summary>
    public static (long Tardiness, long Setup)? Rank(Instance instance, IReadOnlyList<int> order) =>
        Check(instance, order) is var (tardiness, setup)
            ? (tardiness, instance.Objective == Objective.Tardiness ? 0 : setup)
            : null;

    /// <summary>The best rank of all orders; null when none is valid.</summary>
    public static (long Tardiness, long Setup)? Optimum(Instance instance, Func<int[], bool>? isAllowed = null)
    {
        (long, long)? best = null;
        foreach (var order in Orders(instance.Jobs.Count))
        {
            var isBetter = Rank(instance, order) is { } rank && (best is null || rank.CompareTo(best.Value) < 0);
            best = isBetter && isAllowed?.Invoke(order) != false ? Rank(instance, order) : best;
        }

        return best;
    }

    /// <summary>Every permutation, in lexicographic order, each in the same array.</summary>
    public static IEnumerable<int[]> Orders(int count)
    {
        var order = Enumerable.Range(0, count).ToArray();
        while (true)
        {
            yield return order;
            var pivot = count - 2;
            while (pivot >= 0 && order[pivot] > order[pivot + 1])
            {
                pivot--;
            }

            if (pivot < 0)
            {
                yield break;
            }

            var next = Array.FindLastIndex(order, job => job > order[pivot]);
            (order[pivot], order[next]) = (order[next], order[pivot]);
            Array.Reverse(order, pivot + 1, count - pivot - 1);
        }
    }

    /// <summary>
    /// Asserts that a result claims nothing false, and returns whether it reached the optimum or its absence.
    /// </summary>
    public static bool AssertHonest(Instance instance, SolveResult result)
    {
        var optimum = Optimum(instance);
        var found = Rank(instance, result.Schedule.Sequence);
        Assert.Equal(found is not null, result.Status is SolveStatus.Feasible or SolveStatus.Optimal);
        Assert.Equal(found is not null, result.Schedule.IsValid);
        Assert.True(
            optimum is null || result.LowerBound <= optimum.Value.Tardiness,
            $"bound {result.LowerBound} over optimum {optimum}");
        Assert.False(result.SetupLowerBound > optimum?.Setup, $"setup bound over optimum {optimum}");
        if (found is not null)
        {
            Assert.Equal(
                Check(instance, result.Schedule.Sequence),
                (result.Schedule.WeightedTardiness, result.Schedule.TotalSetup));
        }

        if (result.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
        {
            Assert.Equal(optimum, found);
        }

        return optimum == found;
    }
}
