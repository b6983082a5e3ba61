using System.Collections;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>Puts the orders of one line in the solver's terms. Jobs keep the orders' positions.</summary>
internal static class LineModel
{
    public static Instance Of(BookContent book, LineOrders line, long weightScale)
    {
        var builder = new InstanceBuilder()
            .WithName(book.Name)
            .WithObjective(book.Objective)
            .WithAvailableFrom(line.AvailableFrom)
            .WithTimeFormat(new PlannersTimes(line.Orders, book.Calendar));
        foreach (var order in line.Orders)
        {
            builder.AddJob(JobOf(order, weightScale));
        }

        AddRules(builder, line);
        if (book.Changeovers is { } changeovers)
        {
            AddSetups(builder, changeovers, line);
        }

        return builder.Build();
    }

    private static Job JobOf(BookedOrder order, long weightScale) => new(order.Id, order.Duration)
    {
        Family = order.Family,
        Weight = long.CreateSaturating(order.Weight * weightScale),
        Due = order.Due?.Minute,
        Release = Math.Max(0, order.Release?.Minute ?? 0),
        Deadline = order.Deadline?.Minute,
    };

    /// <summary>A predecessor that is no longer among the orders is done.</summary>
    private static void AddRules(InstanceBuilder builder, LineOrders line)
    {
        var ids = line.Orders.Select(order => order.Id).ToHashSet();
        foreach (var order in line.Orders)
        {
            foreach (var predecessor in order.Predecessors.Where(ids.Contains))
            {
                builder.AddPrecedence(predecessor, order.Id);
            }
        }

        if (line.Running is var (setupStart, setup, start))
        {
            builder.MarkStarted(line.Orders[0].Id, setupStart, setup, start);
        }

        var frozen = line.Orders.Where(order => order.FrozenPosition > 0).OrderBy(order => order.FrozenPosition);
        foreach (var order in frozen)
        {
            builder.Freeze(order.Id);
        }
    }

    private static void AddSetups(InstanceBuilder builder, IChangeovers changeovers, LineOrders line)
    {
        var families = line.Families();
        var between = changeovers.Between(line.Name, families, families);
        List<TimesFrom> matrix = [.. families.Select((_, from) => new TimesFrom(between, from, families.Count))];
        List<long?>? From(string? family) => family is null
            ? null
            : [.. new TimesFrom(changeovers.Between(line.Name, [family], families), 0, families.Count)];
        var fromLastRun = From(line.CurrentFamily);
        var fromPrepared = From(line.SetUpFor);

        // A changeover for an order that never ran does not lift what the last order forbids.
        long? Prepared(string family, int to) =>
            family.Equals(line.SetUpFor, StringComparison.OrdinalIgnoreCase) ? 0
            : fromLastRun is not null && fromLastRun[to] is null ? null
            : fromPrepared![to];
        builder.WithFamilySetups(families, matrix, fromPrepared is null ? fromLastRun : [.. families.Select(Prepared)]);
    }

    /// <summary>A row that is computed as it is read, so that a large matrix is only stored once.</summary>
    private sealed class TimesFrom(ChangeoverTimes times, int from, int count) : IReadOnlyList<long?>
    {
        public int Count => count;

        public long? this[int to] => times(from, to);

        public IEnumerator<long?> GetEnumerator() => Enumerable.Range(0, count).Select(to => this[to]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    /// <summary>A date is shown as it was given, as long as the job still has it.</summary>
    private sealed class PlannersTimes(IReadOnlyList<BookedOrder> orders, WorkingCalendar? calendar) : ITimeFormat
    {
        private readonly Lazy<Dictionary<string, BookedOrder>> _byId =
            new(() => orders.ToDictionary(order => order.Id));

        public string Release(Job job) => Text(job.Release, OrderOf(job)?.Release, calendar?.StartTime(job.Release));

        public string Deadline(Job job) =>
            Text(job.Deadline!.Value, OrderOf(job)?.Deadline, calendar?.EndTime(job.Deadline.Value));

        public string Length(long time) => Say.Length(time);

        private static string Text(long minute, Moment? given, WallTime? computed) =>
            ((given?.Minute == minute ? given?.Wall : null) ?? computed)?.ToString()
            ?? $"{Say.Length(minute)} after the start";

        private BookedOrder? OrderOf(Job job) => _byId.Value.GetValueOrDefault(job.Id);
    }
}
