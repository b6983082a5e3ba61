using System.Diagnostics;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning;

/// <summary>
/// The front door for order books: a book in, a dated plan out. Each machine is planned on its own. Thread-safe.
/// </summary>
public static class Planner
{
    /// <summary>Plans all lines side by side, blocking until the search ends.</summary>
    /// <param name="orders">What to plan.</param>
    /// <param name="options">
    /// The time limit, the threads and the target are for all lines together, and the target is in the orders' own
    /// weights. Progress is that of single lines. Default: the default algorithm, which ends by itself within 10 s.
    /// </param>
    /// <param name="cancellationToken">Ends the search early, with the best plan so far.</param>
    /// <exception cref="ArgumentException">There are initial sequences and several lines.</exception>
    public static Plan Solve(
        OrderBook orders, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(orders);
        return new Plan(Search(orders, options, cancellationToken));
    }

    /// <summary>Times a given order, and finds the rules that it breaks.</summary>
    /// <param name="orders">What to plan.</param>
    /// <param name="ids">Every order once; each machine runs its own in this order. Default: the book's order.</param>
    /// <exception cref="InputException">An id is unknown, repeated or missing.</exception>
    public static Plan Evaluate(OrderBook orders, IEnumerable<string>? ids = null)
    {
        ArgumentNullException.ThrowIfNull(orders);
        var book = orders.Content;
        var sequences = GivenOrder.Sequences(orders.Instances, ids ?? book.Orders.Select(order => order.Id));
        var schedules = orders.Instances.Zip(sequences, Evaluator.BuildSchedule);
        var lines = schedules.Zip(book.Lines, (schedule, line) => new LinePlan(schedule, null, line, book.Calendar));
        return new Plan(new PlanContent([.. lines], book, orders.WeightScale));
    }

    private static PlanContent Search(OrderBook orders, SolveOptions? options, CancellationToken cancellationToken)
    {
        var book = orders.Content;
        var scaled = (options ?? new SolveOptions()) with
        {
            Target = options?.Target is { } target ? long.CreateSaturating((Int128)target * orders.WeightScale) : null,
        };
        var clock = Stopwatch.StartNew();
        var results = SideBySide.Solve(orders.Instances, scaled, book.IsInPlannedOrder, cancellationToken);
        var elapsed = clock.Elapsed;
        var lines =
            results.Zip(book.Lines, (result, line) => new LinePlan(result.Schedule, result, line, book.Calendar));
        return new PlanContent([.. lines], book, orders.WeightScale) { Elapsed = elapsed };
    }
}
