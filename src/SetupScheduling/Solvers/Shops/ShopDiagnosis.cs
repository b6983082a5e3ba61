using SetupScheduling.Shops;

namespace SetupScheduling.Solvers;

/// <summary>Says in a planner's terms why a shop has no valid schedule, where that needs no search.</summary>
internal static class ShopDiagnosis
{
    /// <summary>A contradiction among the precedences and the fixed jobs, or null.</summary>
    public static string? FindContradiction(Shop shop)
    {
        // Tied jobs share their machine, so the frozen jobs of all machines can be checked as one list.
        var machines = shop.Data.Machines;
        var broken = Array.Find(machines, machine => machine.AfterFixed.Violation > 0);
        return Diagnosis.FindOrderContradiction(shop.JobList, machines.SelectMany(machine => machine.Fixed))
            ?? (broken is null ? null : $"The frozen jobs of '{shop.Machines[broken.Index]}' already break a rule.");
    }

    public static string? FindHopelessDeadline(Shop shop, ShopBounds bounds)
    {
        foreach (var index in shop.Data.Open)
        {
            var (job, end) = (shop.Jobs[index], bounds.EarliestEnd(index));
            if (job.Deadline is { } deadline && end > deadline)
            {
                return $"'{job.Id}' cannot meet {shop.JobList.ItsDeadline(job)} on any machine, even if it runs next: "
                    + $"it would miss it by at least {shop.JobList.LengthOf((Int128)end - deadline)}.";
            }
        }

        return null;
    }
}
