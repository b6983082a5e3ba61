using System.Runtime.CompilerServices;

namespace SetupScheduling.Shops;

/// <summary>Places the jobs that forbidden changeovers kept from the end of every machine.</summary>
internal static class Leftovers
{
    /// <summary>How many positions back a job looks on each machine, so that a hopeless shop is quick too.</summary>
    private const int Reach = 1000;

    /// <param name="state">The schedule so far.</param>
    /// <param name="jobs">With predecessors first. Those that are placed are skipped.</param>
    public static void Insert(DispatchState state, int[] jobs)
    {
        var data = state.Data;
        foreach (var job in jobs.Where(job => !state.IsPlaced(job)))
        {
            // The fewer jobs it delays, the better. Where it fits nowhere, it breaks a rule at the end of a machine.
            MachineData? best = null;
            int? fewestPassed = null;
            foreach (var index in data.MachinesOf[job].Where(machine => state.IsOpenTo(job, machine)))
            {
                var passed = JobsToPass(state, data.Machines[index], job, fewestPassed ?? Reach);
                if (best is null || passed is not null)
                {
                    (best, fewestPassed) = (data.Machines[index], passed);
                }
            }

            state.Insert(best!, state.Sequences[best!.Index].Count - (fewestPassed ?? 0), job);
        }
    }

    /// <summary>From the machine's end back to where the job fits. Null if that is not under the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int? JobsToPass(DispatchState state, MachineData machine, int job, int limit)
    {
        var sequence = state.Sequences[machine.Index];
        var own = machine.ClassOf[job];
        for (var passed = 0; passed < limit; passed++)
        {
            var position = sequence.Count - passed;
            var isFirst = position == machine.Fixed.Length;
            var before = isFirst ? machine.StartClass : machine.ClassOf[sequence[position - 1]];
            var after = passed == 0 ? machine.Setups.Boundary : machine.ClassOf[sequence[position]];
            if (machine.Setups[before, own] >= 0 && machine.Setups[own, after] >= 0)
            {
                return passed;
            }

            if (isFirst || state.Data.Graph.Predecessors[job].AsSpan().Contains(sequence[position - 1]))
            {
                break;
            }
        }

        return null;
    }
}
