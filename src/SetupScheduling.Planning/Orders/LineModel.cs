using System.Collections;

namespace SetupScheduling.Planning.Orders;

/// <summary>Puts the orders of one line in the solver's terms. Jobs keep the orders' positions.</summary>
internal static class LineModel
{
    public static InstanceBuilder Describe(BookContent book, LineOrders line, long weightScale)
    {
        var builder = new InstanceBuilder().WithName(book.Name).WithObjective(book.Objective);
        foreach (var order in line.Orders)
        {
            builder.AddJob(JobOf(order, weightScale));
        }

        foreach (var order in line.Orders)
        {
            foreach (var predecessor in order.Predecessors)
            {
                builder.AddPrecedence(predecessor, order.Id);
            }
        }

        var frozen = line.Orders.Where(order => order.FrozenPosition > 0).OrderBy(order => order.FrozenPosition);
        foreach (var order in frozen)
        {
            builder.Freeze(order.Id);
        }

        return book.Changeovers is { } changeovers ? WithSetups(builder, changeovers, line) : builder;
    }

    private static Job JobOf(BookedOrder order, long weightScale) => new(order.Id, order.Duration)
    {
        Family = order.Family,
        Weight = long.CreateSaturating(order.Weight * weightScale),
        Due = order.Due?.Minute,
        Release = Math.Max(0, order.Release?.Minute ?? 0),
        Deadline = order.Deadline?.Minute,
    };

    private static InstanceBuilder WithSetups(InstanceBuilder builder, IChangeovers changeovers, LineOrders line)
    {
        var families = line.Families();
        var between = changeovers.Between(line.Name, families, families);
        var initial = line.CurrentFamily is { } current ? changeovers.Between(line.Name, [current], families) : null;
        List<TimesFrom> matrix = [.. families.Select((_, from) => new TimesFrom(between, from, families.Count))];
        var first = initial is null ? null : new TimesFrom(initial, 0, families.Count);
        return builder.WithFamilySetups(families, matrix, first);
    }

    /// <summary>A row that is computed as it is read, so that a large matrix is only stored once.</summary>
    private sealed class TimesFrom(ChangeoverTimes times, int from, int count) : IReadOnlyList<long?>
    {
        public int Count => count;

        public long? this[int to] => times(from, to);

        public IEnumerator<long?> GetEnumerator() => Enumerable.Range(0, count).Select(to => this[to]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
