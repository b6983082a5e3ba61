using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.Replanning;

/// <summary>Finds rows whose machine was changed by hand. They still have the times of their old one.</summary>
internal static class ChangedMachines
{
    /// <summary>The first two runs of one machine that take the same time; null if there are none.</summary>
    public static (SavedOrder First, SavedOrder Second)? FindOverlap(List<PlannedRun> runs, BookContent book)
    {
        bool Overlap((SavedOrder First, SavedOrder Second) pair) =>
            PlannedRun.MinuteOf(pair.Second.Times.Value!.SetupStart, book.Calendar!)
            < PlannedRun.MinuteOf(pair.First.Times.Value!.End, book.Calendar!);
        var rows = book.HasChoice ? runs.ConvertAll(run => run.Order) : [];
        return rows.Zip(rows.Skip(1)).Where(Overlap).ToList() is [var pair, ..] ? pair : null;
    }

    /// <summary>Null if these runs may all have begun on this machine.</summary>
    public static string? WhyNotBegunOn(
        string? line, List<PlannedRun> begun, BookContent book, Func<string, BookedOrder?> orderOf)
    {
        const string Rule = "an order that is running stays on its machine";
        if (FindOverlap(begun, book) is var (first, second))
        {
            return $"'{first.Id}' and '{second.Id}' have both begun, and cannot both be on '{line}'; {Rule}";
        }

        var misfit = begun.Find(run => orderOf(run.Order.Id) is { Options: not null } order && !order.CanRunOn(line));
        return misfit is null ? null : $"'{misfit.Order.Id}' has begun, and cannot run on '{line}'; {Rule}";
    }
}
