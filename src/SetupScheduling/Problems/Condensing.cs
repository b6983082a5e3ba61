using System.Runtime.CompilerServices;

namespace SetupScheduling;

/// <summary>
/// Makes the copy of a problem that the dispatch rules and the annealer work on. It has the same jobs and nearly always
/// ranks their orders the same, but no number in it is far larger than the work itself, so floats stay precise:
/// long waits for releases are shortened, and prohibitive setups are capped. Jobs of a job-by-job matrix that have the
/// same setups also become one class, so that they are batched.
/// </summary>
/// <remarks>It only guides. Costs, bounds and proofs all come from the problem as it was given.</remarks>
internal static class Condensing
{
    /// <summary>The problem itself, if there is nothing to condense.</summary>
    public static ProblemData Of(ProblemData data)
    {
        var arrivals =
            Enumerable.Range(0, data.Count).Select(job => (data.Release[job], data.LongestOrdinaryStay(job)));
        var waits = new LongWaits(arrivals, data.Summary.LongestOrdinary);

        // A setup of this length makes every later job as late as a longer one would.
        var setupCap = 2 * waits.Span;
        var (classOf, models) = EqualClasses(data);
        var changesSetups = models.Length < data.Setups.Boundary || data.Summary.Longest > setupCap;
        if (waits.IsEmpty && !changesSetups)
        {
            return data;
        }

        long? Moment(long time) => time < data.Horizon ? waits.Shorten(time) : null;
        var jobs = Enumerable.Range(0, data.Count).Select(job => new Job("", data.Duration[job])
        {
            Due = Moment(data.StatedDue[job]),
            Weight = data.StatedWeight[job],
            Release = waits.Shorten(data.Release[job]),
            Deadline = Moment(data.Deadline[job]),
        });
        var setups = changesSetups ? SetupsAmong(models, data, setupCap) : data.Setups;
        return new ProblemData([.. jobs], setups, classOf, data.Graph, data.Frozen);
    }

    /// <summary>By job its new class, and by new class an old one that has its setups.</summary>
    private static (int[] ClassOf, int[] Models) EqualClasses(ProblemData data)
    {
        var unchanged = (data.ClassOf, Permutation.Identity(data.Setups.Boundary));
        if (data.Summary.Members.AsSpan().ContainsAnyExcept(1))
        {
            return unchanged;
        }

        var fingerprints = Fingerprints(data.Setups);
        var models = unchanged.Item2.DistinctBy(setupClass => fingerprints[setupClass]).ToArray();
        var newClassOf = models.Index().ToDictionary(entry => fingerprints[entry.Item], entry => entry.Index);
        return (Array.ConvertAll(data.ClassOf, setupClass => newClassOf[fingerprints[setupClass]]), models);
    }

    /// <summary>By class, a hash of its row and its column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] Fingerprints(SetupTable table)
    {
        var factors = RandomSource.Keys(table.Stride);
        var ofRows = new ulong[table.Stride];
        var ofColumns = new ulong[table.Stride];
        for (var from = 0; from <= table.Boundary; from++)
        {
            var row = table.Row(from);
            var toItself = ShortestToAnother(table, from);
            for (var to = 0; to < row.Length; to++)
            {
                var setup = (ulong)(to == from ? toItself : row[to]);
                ofRows[from] += setup * factors[to];
                ofColumns[to] += setup * factors[from];
            }
        }

        return [.. ofRows.Zip(ofColumns, (row, column) => RandomSource.Mix(row) + column)];
    }

    /// <summary>
    /// A job never follows itself, so the diagonal of a job-by-job matrix means nothing. This stands in for it: the
    /// setup to a job of the same kind is its shortest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long ShortestToAnother(SetupTable table, int from)
    {
        var row = table.Row(from);
        var shortest = unchecked((ulong)SetupTable.Forbidden);
        for (var to = 0; to < row.Length; to++)
        {
            shortest = to == from ? shortest : Math.Min(shortest, (ulong)row[to]);
        }

        return (long)shortest;
    }

    private static SetupTable SetupsAmong(int[] models, ProblemData data, long cap)
    {
        var table = data.Setups;
        var areMerged = models.Length < table.Boundary;
        long? Capped(long setup) => setup == SetupTable.Forbidden ? null : Math.Min(setup, cap);
        long Between(int from, int to) => from == to && areMerged ? ShortestToAnother(table, from) : table[from, to];
        return SetupTable.From(
            models.Length,
            (from, to) => Capped(Between(models[from], models[to])),
            to => Capped(table[table.Boundary, models[to]]));
    }
}
