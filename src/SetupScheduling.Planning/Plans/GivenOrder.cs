namespace SetupScheduling.Planning.Plans;

/// <summary>Turns a list of ids into a sequence for each line.</summary>
internal static class GivenOrder
{
    /// <summary>An id that is on several lines stands for each of them in turn.</summary>
    public static List<int>[] Sequences(IReadOnlyList<Instance> lines, IEnumerable<string> ids)
    {
        var open = new Dictionary<string, Queue<(int Line, int Job)>>();
        foreach (var (line, instance) in lines.Index())
        {
            foreach (var (place, job) in instance.Jobs.Index())
            {
                open.TryAdd(job.Id, []);
                open[job.Id].Enqueue((line, place));
            }
        }

        List<int>[] sequences = [.. lines.Select(_ => new List<int>())];
        var faults = new List<string>();
        foreach (var id in ids)
        {
            if (open.TryGetValue(id, out var left) && left.Count > 0)
            {
                var (line, job) = left.Dequeue();
                sequences[line].Add(job);
            }
            else
            {
                faults.Add(left is null ? $"there is no job '{id}'" : $"job '{id}' is listed more than once");
            }
        }

        faults.AddRange(open.Where(entry => entry.Value.Count > 0).Select(entry => $"job '{entry.Key}' is missing"));
        return faults.Count == 0
            ? sequences
            : throw new InputException([.. faults.Distinct().Select(fault => new InputError(null, null, fault))]);
    }
}
