using System.Runtime.CompilerServices;

namespace SetupScheduling;

/// <summary>What one pass over the setup table tells about the changeovers that an instance's jobs can meet.</summary>
internal sealed class SetupSummary
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SetupSummary(SetupTable table, int[] classOf)
    {
        var members = new int[table.Stride];
        foreach (var setupClass in classOf)
        {
            members[setupClass]++;
        }

        Members = members[..table.Boundary];
        members[table.Boundary] = 1;
        ShortestInto = new long[table.Boundary];
        LongestInto = new long[table.Boundary];
        ShortestInto.AsSpan().Fill(long.MaxValue);
        double sum = 0;
        double pairs = 0;
        for (var from = 0; from <= table.Boundary; from++)
        {
            var row = table.Row(from);
            for (var to = 0; to < row.Length; to++)
            {
                var count = (long)members[from] * (members[to] - (from == to ? 1 : 0));
                if (count <= 0)
                {
                    continue;
                }

                if (row[to] == SetupTable.Forbidden)
                {
                    HasForbidden = true;
                    continue;
                }

                ShortestInto[to] = Math.Min(ShortestInto[to], row[to]);
                LongestInto[to] = Math.Max(LongestInto[to], row[to]);
                sum += (double)count * row[to];
                pairs += count;
            }
        }

        ShortestInto.AsSpan().Replace(long.MaxValue, 0);
        Mean = pairs > 0 ? sum / pairs : 0;
    }

    /// <summary>By class, the number of its jobs.</summary>
    public int[] Members { get; }

    /// <summary>By class, the shortest allowed setup into it, the initial one included.</summary>
    public long[] ShortestInto { get; }

    public long[] LongestInto { get; }

    public double Mean { get; }

    public bool HasForbidden { get; }
}
