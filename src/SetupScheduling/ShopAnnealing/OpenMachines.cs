using System.Runtime.CompilerServices;
using SetupScheduling.Shops;
using SetupScheduling.Vectors;

namespace SetupScheduling.ShopAnnealing;

/// <summary>The machines that one thread searches in a sweep, and the choice among them for a job.</summary>
internal sealed class OpenMachines(ShopData data, RandomSource random)
{
    /// <summary>The most machines that are compared for one choice.</summary>
    private const int MostRivals = 16;

    /// <summary>A machine that lacks the job's family counts as this many typical changeovers slower.</summary>
    private const float SetupWeight = 4;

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
    public MachineWindow? ChooseFor(int job, MachineWindow own)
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
            stay += window.HadBatchFor(job) ? 0 : SetupWeight * window.Stretch.Setups.TypicalOrNone;
            (best, leastTime) = stay < leastTime ? (window, stay) : (best, leastTime);
        }

        return best;
    }
}
