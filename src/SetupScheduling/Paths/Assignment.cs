using System.Runtime.CompilerServices;
using SetupScheduling.Search;

namespace SetupScheduling.Paths;

/// <summary>
/// Gives each node of a path problem the next node that makes total setup least, allowing separate loops (the Hungarian
/// method, by shortest augmenting paths). No path is shorter, and the loops often join at little cost. Immutable.
/// </summary>
internal sealed class Assignment
{
    private const int Nobody = -1;
    private const long Unreached = long.MaxValue;

    private readonly PathProblem _path;
    private readonly int[] _previous;
    private readonly long[] _leavingPrice;
    private readonly long[] _enteringPrice;

    private Assignment(PathProblem path)
    {
        _path = path;
        _previous = new int[path.Count + 1];
        _leavingPrice = new long[path.Count + 1];
        _enteringPrice = new long[path.Count + 1];
        Array.Fill(_previous, Nobody);
    }

    public long TotalSetup => _leavingPrice.Sum() + _enteringPrice.Sum();

    /// <summary>Null when there is none, or when the signal was set first.</summary>
    public static Assignment? Solve(PathProblem path, StopSignal stop)
    {
        var assignment = new Assignment(path);
        for (var node = 0; node <= path.Count; node++)
        {
            if (stop.IsSet || !assignment.TryAssign(node))
            {
                return null;
            }
        }

        return assignment;
    }

    /// <summary>What an arc adds to <see cref="TotalSetup"/> in any path that uses it. At least 0.</summary>
    public long Excess(int from, int to) => _path.SetupsFrom(from)[to] - _leavingPrice[from] - _enteringPrice[to];

    /// <summary>Joins the loops where that adds least (after Karp), and writes the jobs in that order. It may break rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Patch(Span<int> jobs)
    {
        int[] previous = [.. _previous];
        var isJoined = new bool[previous.Length];
        MarkLoop(_path.Depot, previous, isJoined);
        while (isJoined.AsSpan().Contains(false))
        {
            var (joined, loose) = CheapestJoint(previous, isJoined);
            MarkLoop(loose, previous, isJoined);
            (previous[joined], previous[loose]) = (previous[loose], previous[joined]);
        }

        for (int position = jobs.Length - 1, node = _path.Depot; position >= 0; position--)
        {
            node = previous[node];
            jobs[position] = _path.Jobs[node];
        }
    }

    private static void MarkLoop(int start, int[] previous, bool[] isJoined)
    {
        for (var node = start; !isJoined[node]; node = previous[node])
        {
            isJoined[node] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Joined, int Loose) CheapestJoint(int[] previous, bool[] isJoined)
    {
        double Price(int from, int to) => _path.SetupsFrom(from)[to] is var setup and not PathProblem.NoArc ? setup : 1e19;
        var best = (_path.Depot, 0);
        var least = double.PositiveInfinity;
        for (var loose = 0; loose < previous.Length; loose++)
        {
            for (var joined = 0; joined < previous.Length && !isJoined[loose]; joined++)
            {
                var added = Price(previous[joined], loose) - Price(previous[loose], loose)
                    + (Price(previous[loose], joined) - Price(previous[joined], joined));
                if (isJoined[joined] && added < least)
                {
                    least = added;
                    best = (joined, loose);
                }
            }
        }

        return best;
    }

    /// <summary>Dijkstra's search over the excesses, from a node to one that nothing leads to yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAssign(int start)
    {
        var nodes = _previous.Length;
        Span<long> distance = stackalloc long[nodes];
        Span<int> reachedAfter = stackalloc int[nodes];
        Span<bool> isSettled = stackalloc bool[nodes];
        distance.Fill(Unreached);
        var nearest = Nobody;
        do
        {
            var last = nearest;
            var from = last == Nobody ? start : _previous[last];
            var offset = (last == Nobody ? 0 : distance[last]) - _leavingPrice[from];
            var setups = _path.SetupsFrom(from);
            var least = Unreached;
            for (var to = 0; to < nodes; to++)
            {
                if (isSettled[to])
                {
                    continue;
                }

                if (setups[to] != PathProblem.NoArc && offset + setups[to] - _enteringPrice[to] < distance[to])
                {
                    distance[to] = offset + setups[to] - _enteringPrice[to];
                    reachedAfter[to] = last;
                }

                // Among equals a free node ends the search.
                if (distance[to] < least || (distance[to] == least && _previous[to] == Nobody))
                {
                    least = distance[to];
                    nearest = to;
                }
            }

            if (least == Unreached)
            {
                return false;
            }

            isSettled[nearest] = true;
        }
        while (_previous[nearest] != Nobody);

        Reprice(start, distance[nearest], distance, isSettled);
        for (var to = nearest; to != Nobody; to = reachedAfter[to])
        {
            _previous[to] = reachedAfter[to] == Nobody ? start : _previous[reachedAfter[to]];
        }

        return true;
    }

    /// <summary>Brings the excess along the path that was found to 0, and keeps every other at 0 or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(int start, long length, ReadOnlySpan<long> distance, ReadOnlySpan<bool> isSettled)
    {
        _leavingPrice[start] += length;
        for (var to = 0; to < _previous.Length; to++)
        {
            if (isSettled[to] && _previous[to] != Nobody)
            {
                _enteringPrice[to] -= length - distance[to];
                _leavingPrice[_previous[to]] += length - distance[to];
            }
        }
    }
}
