using SetupScheduling.Construction;

namespace SetupScheduling.Constraints;

/// <summary>
/// A request's precedences merged with the instance's. Jobs that must directly follow each other,
/// the frozen ones included, form <em>chains</em>.
/// </summary>
internal sealed class OrderConstraints
{
    public const int Free = -1;

    private OrderConstraints(int[] next, int[] previous, PrecedenceGraph graph, int[] guide)
    {
        Next = next;
        Previous = previous;
        Graph = graph;
        Guide = guide;
    }

    /// <summary>By job, the one that must come next. The last entry is for the start of the schedule.</summary>
    public int[] Next { get; }

    /// <summary>By job, the one that must come just before; the number of jobs stands for the start.</summary>
    public int[] Previous { get; }

    public PrecedenceGraph Graph { get; }

    /// <summary>The request's sequence, changed no more than it takes to obey all of this.</summary>
    public int[] Guide { get; }

    /// <summary>A job that is in no chain counts as one.</summary>
    public int ChainCount => Previous.Count(previous => previous == Free || previous == Previous.Length);

    /// <summary>
    /// Whether the chains let one job come directly after another. A negative one is the schedule's start or end.
    /// </summary>
    public bool MayFollow(int before, int after)
    {
        var next = Next[before < 0 ? ^1 : before];
        return next == Free ? after < 0 || Previous[after] == Free : next == after;
    }

    public bool AreObeyedBy(int[] sequence)
    {
        var isDone = new bool[sequence.Length];
        var previous = -1;
        foreach (var job in sequence)
        {
            if (!MayFollow(previous, job) || !Array.TrueForAll(Graph.Predecessors[job], other => isDone[other]))
            {
                return false;
            }

            isDone[job] = true;
            previous = job;
        }

        return true;
    }

    /// <summary>Null when no order obeys the constraints.</summary>
    public static OrderConstraints? From(RepairRequest request)
    {
        var data = request.Instance.Data;
        var next = new int[data.Count + 1];
        var previous = new int[data.Count];
        Array.Fill(next, Free);
        Array.Fill(previous, Free);
        var frozenLinks =
            data.Frozen.Select((job, index) => new Precedence(index == 0 ? data.Count : data.Frozen[index - 1], job));
        foreach (var (before, after) in frozenLinks.Concat(request.DirectPrecedences))
        {
            if ((next[before] != Free || previous[after] != Free) && next[before] != after)
            {
                return null;
            }

            next[before] = after;
            previous[after] = before;
        }

        Precedence[] precedences = [.. request.Instance.Precedences, .. request.Precedences];
        return Arrange(request.Sequence, next, previous, precedences) is { } guide
            ? new OrderConstraints(next, previous, new PrecedenceGraph(data.Count, precedences), guide)
            : null;
    }

    /// <summary>Sorts whole chains, each known by its head.</summary>
    private static int[]? Arrange(IReadOnlyList<int> sequence, int[] next, int[] previous, Precedence[] precedences)
    {
        var start = previous.Length;
        var head = new int[start];
        var place = new int[start];
        var chained = 0;
        for (var first = 0; first < start; first++)
        {
            var isHead = previous[first] == Free || previous[first] == start;
            for (var job = isHead ? first : Free; job != Free; job = next[job])
            {
                head[job] = first;
                place[job] = chained++;
            }
        }

        // A precedence can neither point backwards within a chain, nor from outside into the one that must be first.
        bool IsImpossible(Precedence pair) => head[pair.Before] == head[pair.After]
            ? place[pair.Before] >= place[pair.After]
            : head[pair.After] == next[start];
        var hasClosedChain = chained < start;
        if (hasClosedChain || precedences.Any(IsImpossible))
        {
            return null;
        }

        var betweenChains = precedences
            .Select(pair => new Precedence(head[pair.Before], head[pair.After]))
            .Where(pair => pair.Before != pair.After);
        var heads = new PrecedenceGraph(start, [.. betweenChains]);
        if (heads.FindCycle() is not null)
        {
            return null;
        }

        int[] order = [.. sequence];
        new OrderRepair(heads, next[start] == Free ? [] : [next[start]]).Apply(order);
        var guide = new List<int>(start);
        foreach (var first in order.Where(job => head[job] == job))
        {
            for (var job = first; job != Free; job = next[job])
            {
                guide.Add(job);
            }
        }

        return [.. guide];
    }
}
