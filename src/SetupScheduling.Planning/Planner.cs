using System.Diagnostics;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;
using SetupScheduling.Planning.Replanning;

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

    /// <summary>Runs <see cref="Solve"/> on a thread of its own.</summary>
    /// <param name="orders">What to plan.</param>
    /// <param name="options">As for <see cref="Solve"/>.</param>
    /// <param name="cancellationToken">Completes the task early, with the best plan so far.</param>
    public static Task<Plan> SolveAsync(
        OrderBook orders, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(orders);
        return Task.Factory.StartNew(
            () => Solve(orders, options, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    /// <summary>
    /// Plans again while a plan is running. What it has finished by now is left out, and the running order keeps its
    /// end, unless an order says how much of it remains. The search begins from the old order.
    /// </summary>
    /// <param name="orders">The orders as they are now, with a calendar. Finished ones may stay or go.</param>
    /// <param name="running">The plan in force, from <see cref="SavedPlan.Read"/> or <see cref="Plan.Save"/>.</param>
    /// <param name="now">The present.</param>
    /// <param name="keep">Orders that start within this of now, by the clock, stay in place. Default: none.</param>
    /// <param name="options">As for <see cref="Solve"/>, without initial sequences.</param>
    /// <param name="cancellationToken">Ends the search early, with the best plan so far.</param>
    /// <exception cref="InputException">The plan's times are unusable, or a changeover is not known.</exception>
    public static Plan Replan(
        OrderBook orders,
        SavedPlan running,
        PlantTime now,
        TimeSpan keep = default,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(orders);
        ArgumentNullException.ThrowIfNull(running);
        ArgumentOutOfRangeException.ThrowIfLessThan(keep, TimeSpan.Zero);
        var situation = new Situation(orders.Content, running, now);
        var open = new OrderBook(situation.Open(keep));
        return new Plan(Search(open, options, cancellationToken).After(situation));
    }

    /// <summary>Times a given order, and finds the rules that it breaks.</summary>
    /// <param name="orders">What to plan.</param>
    /// <param name="ids">Every order once; each machine runs its own in this order. Default: the book's order.</param>
    /// <exception cref="InputException">An id is unknown, repeated or missing.</exception>
    public static Plan Evaluate(OrderBook orders, IEnumerable<string>? ids = null)
    {
        ArgumentNullException.ThrowIfNull(orders);
        return new Plan(Time(orders, ids ?? orders.Content.Orders.Select(order => order.Id)));
    }

    /// <summary>
    /// Gives new times to a plan whose rows were moved by hand. One that came from a re-plan is timed from the moment
    /// and the machines' state of that re-plan.
    /// </summary>
    /// <exception cref="InputException">An id is unknown, repeated or missing.</exception>
    public static Plan Retime(OrderBook orders, SavedPlan edited)
    {
        ArgumentNullException.ThrowIfNull(orders);
        ArgumentNullException.ThrowIfNull(edited);
        if (edited.Handover is not { } handover)
        {
            return Evaluate(orders, edited.Sequence);
        }

        var situation = new Situation(orders.Content, edited, PlantTime.Of(handover.Now), isEdited: true);
        return new Plan(Time(new OrderBook(situation.Open(TimeSpan.Zero)), edited.Sequence).After(situation));
    }

    private static PlanContent Time(OrderBook orders, IEnumerable<string> ids)
    {
        var book = orders.Content;
        var schedules = orders.Instances.Zip(GivenOrder.Sequences(orders.Instances, ids), Evaluator.BuildSchedule);
        var lines = schedules.Zip(book.Lines, (schedule, line) => new LinePlan(schedule, null, line, book.Calendar));
        return new PlanContent([.. lines], book, orders.WeightScale);
    }

    private static PlanContent Search(OrderBook orders, SolveOptions? options, CancellationToken cancellationToken)
    {
        var book = orders.Content;
        var scaled = (options ?? new SolveOptions()) with
        {
            Target = options?.Target is { } target ? orders.Goal.TargetOfEach(target, book.Lines.Count) : null,
        };
        var clock = Stopwatch.StartNew();
        var results = SideBySide.Solve(orders.Instances, scaled, book.IsInPlannedOrder, cancellationToken);
        var elapsed = clock.Elapsed;
        LinePlan Dated(SolveResult result, LineOrders line) => new(result.Schedule, result, line, book.Calendar);
        return new PlanContent([.. results.Zip(book.Lines, Dated)], book, orders.WeightScale) { Elapsed = elapsed };
    }
}
