using System.Runtime.CompilerServices;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;

namespace SetupScheduling.Planning;

/// <summary>
/// A plant's orders, ready for <see cref="Planner"/>: what to solve, and what is needed to show the schedule as a dated
/// plan. Immutable and thread-safe.
/// </summary>
public sealed class OrderBook
{
    internal OrderBook(BookContent content)
    {
        Content = content;
        WeightScale = Orders.WeightScale.Of(content.Orders);
        Instances = [.. content.Lines.Select(line => Aimed(LineModel.Of(content, line, WeightScale)))];
    }

    private OrderBook(OrderBook other, Objective objective, IObjective? custom)
    {
        Content = other.Content with { Objective = objective, CustomObjective = custom };
        WeightScale = other.WeightScale;
        Instances = [.. other.Instances.Select(instance => Aimed(instance.WithObjective(objective)))];
    }

    /// <summary>The orders as jobs, in the book's order, with times in working minutes.</summary>
    /// <exception cref="InputException">
    /// The orders are for several machines. Use <see cref="Planner"/>, or choose one with
    /// <see cref="SheetOptions.Line"/>.
    /// </exception>
    public Instance Instance => Instances is [var only] ? only : throw new InputException(
        $"the orders are for several machines ({Say.List(Lines)}); plan them with Planner.Solve, or choose one line");

    /// <summary>The names of the machines, in the order in which they first appear. Empty if none is named.</summary>
    public IReadOnlyList<string> Lines => [.. Content.Lines.Select(line => line.Name).OfType<string>()];

    /// <summary>
    /// The jobs' weights are the orders' times this factor, which is 1 unless some are fractional. A
    /// <see cref="Plan"/> divides by it again.
    /// </summary>
    public long WeightScale { get; }

    /// <summary>The start and the working hours, if any.</summary>
    public WorkingCalendar? Calendar => Content.Calendar;

    /// <summary>Sentences for the planner: which columns were used and ignored, and which defaults applied.</summary>
    public IReadOnlyList<string> Notes => Content.Notes;

    /// <summary>
    /// Readings that may well be wrong, each with its cell and the option that settles it. Show them with the plan.
    /// </summary>
    public IReadOnlyList<string> Warnings => Content.Warnings;

    internal BookContent Content { get; }

    /// <summary>One for each line.</summary>
    internal IReadOnlyList<Instance> Instances { get; }

    internal Goal Goal => new(Content.CustomObjective, WeightScale);

    /// <summary>
    /// The same orders under a tardiness objective, and no custom one. Default:
    /// <see cref="Objective.TardinessThenSetup"/>.
    /// </summary>
    public OrderBook WithObjective(Objective objective) => new(this, objective, null);

    /// <summary>
    /// The same orders under another objective, with ties going to the tardiness objective. A price of setup is for a
    /// minute, in the orders' own weights. Your own objective sees one line at a time, with weights times
    /// <see cref="WeightScale"/>, and its values are added up.
    /// </summary>
    /// <exception cref="InputException">A built-in objective could overflow on these orders.</exception>
    [OverloadResolutionPriority(-1)]
    public OrderBook WithObjective(IObjective objective) =>
        new(this, Content.Objective, objective ?? throw new ArgumentNullException(nameof(objective)));

    private Instance Aimed(Instance line) => Goal.ForSolver() is { } objective ? line.WithObjective(objective) : line;
}
