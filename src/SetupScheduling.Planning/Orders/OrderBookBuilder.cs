using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning;

/// <summary>Makes an order book from an app's own objects. Not thread-safe.</summary>
/// <param name="calendar">The start and the working hours.</param>
public sealed class OrderBookBuilder(WorkingCalendar calendar)
{
    private const string EveryLine = "";

    private readonly WorkingCalendar _calendar = calendar ?? throw new ArgumentNullException(nameof(calendar));
    private readonly List<BookedOrder> _orders = [];
    private readonly Dictionary<string, Func<string, string, TimeSpan?>> _changeovers = [];
    private readonly Dictionary<string, string> _currentFamilies = [];
    private readonly RoundingTally _rounding = new();

    /// <summary>Adds an order for each object. <see cref="PlannedJob.Source{T}"/> leads back to it.</summary>
    /// <exception cref="InputException">A value is out of range. The message names the order.</exception>
    public OrderBookBuilder AddOrders<T>(IEnumerable<T> sources, Func<T, OrderBookEntry> describe)
    {
        ArgumentNullException.ThrowIfNull(sources);
        ArgumentNullException.ThrowIfNull(describe);
        foreach (var source in sources)
        {
            var order = describe(source);
            try
            {
                _orders.Add(Book(order) with { Source = source });
            }
            catch (InputException error)
            {
                throw new InputException($"order '{order.Id}': {error.Message}");
            }
        }

        return this;
    }

    /// <summary>Sets the changeovers. Default: they take no time.</summary>
    /// <param name="between">
    /// The time from one family to another, or null to forbid that. Staying in a family is free. It is called when the
    /// book is built and when it is re-planned.
    /// </param>
    /// <param name="line">The machine that they are for. Default: all that have none of their own.</param>
    public OrderBookBuilder WithChangeovers(Func<string, string, TimeSpan?> between, string? line = null)
    {
        _changeovers[line ?? EveryLine] = between ?? throw new ArgumentNullException(nameof(between));
        return this;
    }

    /// <summary>Sets what a machine is set up for at the start. Default: its first order needs no changeover.</summary>
    /// <param name="family">As the changeovers know it.</param>
    /// <param name="line">The machine. Default: all that have none of their own.</param>
    public OrderBookBuilder WithCurrentFamily(string family, string? line = null)
    {
        _currentFamilies[line ?? EveryLine] = family ?? throw new ArgumentNullException(nameof(family));
        return this;
    }

    /// <summary>
    /// Creates the book. Later changes to the builder do not affect it. Where rounding the durations to whole minutes
    /// changes the work by much, <see cref="OrderBook.Warnings"/> says so.
    /// </summary>
    /// <exception cref="InputException">An id is repeated, or a predecessor or a machine is missing.</exception>
    public OrderBook Build()
    {
        var hasChangeovers = _changeovers.Count > 0;
        var orders =
            _orders.ConvertAll(order => hasChangeovers ? order with { Family = order.Family ?? order.Id } : order);
        List<LineOrders> lines = [.. orders.GroupBy(order => order.Line, (name, own) => LineOf(name, [.. own]))];
        if (FindFault(lines) is { } fault)
        {
            throw new InputException(fault);
        }

        var rounded = _rounding.ChangedCount;
        return new OrderBook(new BookContent(lines.Count > 0 ? lines : [LineOf(null, [])])
        {
            Calendar = _calendar,
            Changeovers = hasChangeovers ? new FunctionChangeovers(new(_changeovers), EveryLine) : null,
            Notes = rounded == 0 ? [] : [$"Rounded to whole minutes: {Say.Count(rounded, "duration")}."],
            Warnings = _rounding.Complaint is { } cause ? [$"{cause}; join short orders into longer ones"] : [],
        });
    }

    private LineOrders LineOf(string? name, List<BookedOrder> orders) =>
        new(
            name,
            orders,
            _currentFamilies.GetValueOrDefault(name ?? EveryLine) ?? _currentFamilies.GetValueOrDefault(EveryLine));

    private string? FindFault(List<LineOrders> lines)
    {
        var lineOf = new Dictionary<string, string?>();
        if (_orders.Find(order => !lineOf.TryAdd(order.Id ?? "", order.Line)) is { } repeated)
        {
            return $"duplicate order id '{repeated.Id}'";
        }

        if (lines.Count > 1 && _orders.Find(order => order.Line is null) is { } unplaced)
        {
            return $"order '{unplaced.Id}' has no line, but others have";
        }

        var faults =
            from order in _orders
            from id in order.Predecessors
            where !lineOf.TryGetValue(id, out var line) || line != order.Line
            select $"order '{order.Id}': the predecessor '{id}' is not an order of the same line";
        return faults.FirstOrDefault();
    }

    private BookedOrder Book(OrderBookEntry order)
    {
        Moment? At(PlantTime? time, bool isEnd) => time is { IsNever: false } given ? given.On(_calendar, isEnd) : null;
        var minutes = DurationParser.MinutesOf(order.Duration);
        _rounding.Add((decimal)order.Duration.TotalMinutes);
        return new BookedOrder(order.Id, minutes)
        {
            Line = order.Line,
            Family = order.Family,
            Weight = order.Weight is >= 0 and < WeightScale.MaxWeight
                ? Math.Round(order.Weight, WeightScale.Decimals)
                : throw new InputException("the weight must be from 0 up to 10^15"),
            Due = At(order.Due, isEnd: true),
            Release = At(order.Release, isEnd: false),
            Deadline = At(order.Deadline, isEnd: true),
            Predecessors = [.. order.Predecessors],
            FrozenPosition = order.IsFrozen ? 1 : 0,
            Remaining = order.Remaining is { } left ? new Lazy<long>(DurationParser.MinutesOf(left)) : null,
        };
    }
}
