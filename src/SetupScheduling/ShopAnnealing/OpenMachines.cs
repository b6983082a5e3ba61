using System.Runtime.CompilerServices;
using SetupScheduling.Shops;
using SetupScheduling.Vectors;

namespace SetupScheduling.ShopAnnealing;

/// <summary>The machines that one thread searches in a sweep, and the choice among them for a job.</summary>
internal sealed class OpenMachines(ShopData data, RandomSource random)
{
    /// <summary>The most machines that are compared for one choice.</summary>
    private const int MostRivals = 8;

    /// <summary>A job can join a batch without a setup if that is within this many places of its time.</summary>
    private const int BatchReach = 8;

    private readonly MachineWindow?[] _byIndex = new MachineWindow[data.Machines.Length];

    public List<MachineWindow> All { get; } = new(data.Machines.Length);

    public void Clear()
    {
        All.Clear();
        Array.Clear(_byIndex);
    }

    public void Add(MachineWindow window)
    {
        All.Add(window);
        _byIndex[window.Index] = window;
    }

    /// <summary>
    /// Another machine for a job: of a few drawn at random, the one on which it would take the least time, setup
    /// included. Null if none was drawn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MachineWindow? ChooseFor(int job, long time, MachineWindow own)
    {
        var allowed = data.MachinesOf.At(job);
        var rivals = 1 + random.Next(Math.Min(MostRivals, allowed.Length));
        MachineWindow? best = null;
        var leastTime = float.PositiveInfinity;
        for (var draws = 2 * MostRivals; draws > 0 && rivals > 0; draws--)
        {
            var window = allowed.Length == _byIndex.Length
                ? All[random.Next(All.Count)]
                : _byIndex.At(allowed.At(random.Next(allowed.Length)));
            if (window is null || window == own)
            {
                continue;
            }

            rivals--;
            float stay = window.DurationOf(job);
            stay += stay >= leastTime || HasBatchFor(window, job, time) ? 0 : window.Stretch.Setups.TypicalOrNone;
            (best, leastTime) = stay < leastTime ? (window, stay) : (best, leastTime);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasBatchFor(MachineWindow window, int job, long time)
    {
        if (!window.Stretch.Setups.HasBatches)
        {
            return true;
        }

        var layout = window.Stretch.Layout;
        var place = window.PlaceAt(time);
        var (from, to) = (Math.Max(0, place - BatchReach), Math.Min(layout.Exit + 1, place + BatchReach));
        return layout.Class.AsSpan(from, to - from).Contains(window.ClassOf(job));
    }
}
