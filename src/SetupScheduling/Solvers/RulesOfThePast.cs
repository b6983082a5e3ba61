namespace SetupScheduling.Solvers;

/// <summary>Says which rules of a re-plan the started jobs have already broken.</summary>
internal static class RulesOfThePast
{
    /// <param name="changed">The jobs and rules as they are now.</param>
    /// <param name="endOf">By started job, its end.</param>
    public static IEnumerable<string> Notes(Instance changed, Dictionary<int, long> endOf)
    {
        foreach (var (index, job) in changed.Jobs.Index())
        {
            if (endOf.TryGetValue(index, out var end) && end > job.Deadline)
            {
                yield return $"'{job.Id}' has already started, and misses {changed.ItsDeadline(job)}.";
            }
        }

        foreach (var (before, after) in changed.Precedences)
        {
            if (endOf.TryGetValue(after, out var end) && endOf.GetValueOrDefault(before, long.MaxValue) > end)
            {
                var (first, second) = (changed.Jobs[before].Id, changed.Jobs[after].Id);
                yield return $"'{second}' has already started, so '{first}' can no longer run before it.";
            }
        }
    }
}
