using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Saved;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Replanning;

/// <summary>
/// Today's orders and an earlier plan at one moment: what is done, what runs, and what is left to plan.
/// </summary>
internal sealed class Situation
{
    private readonly WorkingCalendar _calendar;
    private readonly Moment _now;
    private readonly List<string> _notes = [];
    private readonly List<(EarlierLine Line, LineProgress Progress)> _lines = [];
    private readonly OrderKeys _keys;
    private readonly Dictionary<(string?, string), BookedOrder> _booked;

    /// <param name="book">Today's orders.</param>
    /// <param name="earlier">The plan in force.</param>
    /// <param name="now">The present.</param>
    /// <param name="isEdited">Whether the rows may have been moved by hand, so that only their times count.</param>
    public Situation(BookContent book, SavedPlan earlier, PlantTime now, bool isEdited = false)
    {
        _calendar = book.Calendar ?? throw new InputException("a re-plan needs the plan's start; give it with --start");
        _now = now.On(_calendar, isEnd: false);
        RequireNotBeforeLastReplan(earlier);
        Book = EarlierLines.AsPlanned(book, earlier);
        var lines = EarlierLines.Pair(Book, earlier);
        _keys = new OrderKeys(lines);
        _booked = Book.Orders.ToDictionary(order => _keys.Of(order.Line, order.Id));
        foreach (var line in lines)
        {
            long? RemainingOf(string id) => isEdited ? null : Booked(line, id)?.Remaining?.Value;
            var runs = RunsOf(line, earlier, isEdited);
            _lines.Add((line, new LineProgress(runs, line.State, line.Clock.WorkAt(_now.Minute), RemainingOf)));
        }

        Warnings =
        [
            .. from entry in _lines
               let row = entry.Progress.Running?.Order
               where row is not null
               let doubt = ChangedMachines.DoubtOfRunning(row, Booked(entry.Line, row.Id), entry.Line, lines)
               where doubt is not null
               select earlier.Fault(doubt).Errors[0].ToString(),
        ];
    }

    public BookContent Book { get; }

    /// <summary>Of running orders whose machine seems to have been changed by hand.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public WallTime Now => _now.Wall!.Value;

    /// <summary>The orders that are still to plan, in the earlier plan's order, with new ones last.</summary>
    /// <param name="keep">Orders that were to start within this of now are frozen.</param>
    public BookContent Open(TimeSpan keep)
    {
        var taken = _lines.SelectMany(entry => Taken(entry.Line, entry.Progress)).ToHashSet();
        var lines = Ranked(_lines.Select(entry => OpenLine(entry.Line, entry.Progress, taken, keep)));
        if (Book.Changeovers is not null && lines.Exists(line => (line.CurrentFamily ?? line.SetUpFor) is null))
        {
            _notes.Add(BookContent.NoCurrentFamily);
        }

        var readingNotes = Book.Notes.Except([BookContent.NoCurrentFamily]);
        return Book with { Lines = lines, IsInPlannedOrder = true, Notes = [.. readingNotes], Remarks = [.. _notes] };
    }

    /// <summary>The order's row in the earlier plan, if it had one with times.</summary>
    public Func<string?, string, PlannedRun?> EarlierRuns()
    {
        var runs =
            _lines.SelectMany(entry => entry.Progress.Runs, (entry, run) => (Key: KeyOf(entry.Line, run), Run: run));
        var byKey = runs.DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key, entry => entry.Run);
        return (line, id) => byKey.GetValueOrDefault(_keys.Of(line, id));
    }

    public List<string> Finished() =>
        [.. _lines.SelectMany(entry => entry.Progress.Finished, (_, run) => run.Order.Id)];

    /// <summary>Planned and not begun, but no longer among the orders.</summary>
    public List<string> Removed() =>
    [
        .. from entry in _lines
           from run in entry.Progress.Runs.Except(entry.Progress.Finished)
           where run != entry.Progress.Running && !_booked.ContainsKey(KeyOf(entry.Line, run))
           select run.Order.Id,
    ];

    public Handover Handover(BookContent open)
    {
        var named = Book.Orders.SelectMany(order => order.Predecessors.Append(order.Id)).ToHashSet();
        LineState StateOf((EarlierLine Line, LineProgress Progress) entry, LineOrders line) => new(line.Name)
        {
            LastRun = line.CurrentFamily,
            Running = _lines.Count > 1 ? entry.Progress.Running?.Order.Id : null,
            SetUpFor = line.SetUpFor,
            FreeFrom = line.SetUpFor is null ? null : _calendar.EndTime(line.AvailableFrom),
            Done = [.. DoneIds(entry.Line, entry.Progress).Where(named.Contains)],
        };
        return new Handover(Now, [.. _lines.Zip(open.Lines, StateOf)]);
    }

    /// <summary>The earlier plan's order takes the place of the sheet's.</summary>
    private static List<LineOrders> Ranked(IEnumerable<LineOrders> lines) =>
    [
        .. lines.Select(line =>
            line with { Orders = [.. line.Orders.Select((order, place) => order with { Rank = place })] }),
    ];

    private static IEnumerable<string> DoneIds(EarlierLine line, LineProgress progress) =>
        line.State.Done.Concat(progress.Finished.Select(run => run.Order.Id));

    private (string?, string) KeyOf(EarlierLine line, PlannedRun run) => _keys.Of(line.Booked.Name, run.Order.Id);

    private BookedOrder? Booked(EarlierLine line, string id) =>
        _booked.GetValueOrDefault(_keys.Of(line.Booked.Name, id));

    /// <summary>An order that was done before is open again if it says that some of it remains.</summary>
    private IEnumerable<(string?, string)> Taken(EarlierLine line, LineProgress progress) => line.State.Done
        .Where(id => Booked(line, id)?.Remaining?.Value is null or 0)
        .Concat(progress.Finished.Append(progress.Running).OfType<PlannedRun>().Select(run => run.Order.Id))
        .Select(id => _keys.Of(line.Booked.Name, id));

    private void RequireNotBeforeLastReplan(SavedPlan earlier)
    {
        if (earlier.Handover?.Now is { } last && _calendar.RealMinuteOf(Now) < _calendar.RealMinuteOf(last))
        {
            throw earlier.Fault($"this plan was made at {last} and says nothing of earlier times, such as {Now}");
        }
    }

    private List<PlannedRun> RunsOf(EarlierLine line, SavedPlan earlier, bool isEdited)
    {
        var timed = line.Rows.FindAll(row => row.Times.Value is not null);
        var runs = timed.ConvertAll(row => PlannedRun.Of(row, row.Times.Value!, _calendar, line.Clock));
        List<PlannedRun> inTime = [.. runs.OrderBy(run => run.Start.Minute)];
        if (isEdited)
        {
            var begun = inTime.FindAll(run => run.HasBegun(line.Clock.WorkAt(_now.Minute)));
            var fault = ChangedMachines.WhyNotBegunOn(line.Booked.Name, begun, Book, id => Booked(line, id));
            return fault is null ? inTime : throw earlier.Fault(fault);
        }

        var stray = line.Rows.Except(timed).FirstOrDefault()
            ?? runs.Where((run, place) => run != inTime[place]).FirstOrDefault()?.Order
            ?? ChangedMachines.FindOverlap(runs, Book)?.Second;
        return stray is null ? runs : throw earlier.Fault(
            $"the row of '{stray.Id}' does not fit the plan's times; give it new ones with evaluate --sequence-file");
    }

    private LineOrders OpenLine(
        EarlierLine line, LineProgress progress, HashSet<(string?, string)> taken, TimeSpan keep)
    {
        var name = line.Booked.Name;
        var isOpen = line.Booked.Orders.Where(order => !taken.Contains(_keys.Of(name, order.Id)));
        var open = InPlannedOrder(isOpen.Where(order => order.Remaining?.Value != 0), progress.Runs, keep);
        var running = RunningOrder(line, progress, open);
        var lastRun = progress.LastRun ?? line.Booked.CurrentFamily;
        return new LineOrders(name, running is null ? open : [running, .. open], lastRun)
        {
            Running = progress.Running?.Beginning,
            SetUpFor = progress.SetUpFor,
            AvailableFrom = Math.Max(0, Math.Max(_now.Minute, PreparedUntil(line, progress))),
        };
    }

    private long PreparedUntil(EarlierLine line, LineProgress progress)
    {
        long? asHandedOn = line.State.FreeFrom is { } time
            ? PlantTime.Of(time).On(_calendar, isEnd: true).Minute
            : null;
        long? asPlanned = progress.PreparedUntil is { } work ? line.Clock.EndAt(work) : null;
        return progress.SetUpFor is null ? 0 : asPlanned ?? asHandedOn ?? 0;
    }

    /// <summary>
    /// Kept orders are frozen at position 1, in the plan's order, and those that the book freezes follow.
    /// </summary>
    private List<BookedOrder> InPlannedOrder(IEnumerable<BookedOrder> orders, List<PlannedRun> runs, TimeSpan keep)
    {
        var places =
            runs.Index().DistinctBy(run => run.Item.Order.Id).ToDictionary(run => run.Item.Order.Id, run => run.Index);
        bool IsKept(BookedOrder order) => keep > TimeSpan.Zero
            && places.TryGetValue(order.Id, out var place)
            && runs[place].Start.Wall!.Value.Start - Now.Start <= keep;
        int FrozenPositionOf(BookedOrder order) =>
            IsKept(order) ? 1 : order.FrozenPosition > 0 ? order.FrozenPosition + 1 : 0;
        return
        [
            .. orders.OrderBy(order => places.GetValueOrDefault(order.Id, int.MaxValue))
                .Select(order => WithRemaining(order) with { FrozenPosition = FrozenPositionOf(order) }),
        ];
    }

    private BookedOrder WithRemaining(BookedOrder order)
    {
        if (order.Remaining?.Value is not { } left || left == order.Duration)
        {
            return order;
        }

        var where = order.Runs.Count > 1 ? $" on '{order.Line}', or the same share on another machine" : "";
        _notes.Add(
            $"'{order.Id}' is not running, and was planned with the {Say.Length(left)} that remain of it{where}.");
        long ShareOf(long duration) =>
            order.Duration == 0 ? left : DurationParser.Round((decimal)duration * left / order.Duration);
        var options = order.Options?.Select(option => option with { Duration = ShareOf(option.Duration) });
        return order with { Duration = left, Options = options?.ToList() };
    }

    private BookedOrder? RunningOrder(EarlierLine line, LineProgress progress, List<BookedOrder> open)
    {
        var booked = progress.Running is null ? null : Booked(line, progress.Running.Order.Id);
        if (progress.RunningAs(booked, line.Booked.Name) is not { } running)
        {
            return null;
        }

        var why = booked is null ? ", though it is no longer among the orders"
            : booked.Remaining is not null ? ", by what remains of it"
            : "";
        var end = line.Clock.EndAt(progress.RunningEnd);
        var where = Book.HasChoice ? $" on '{running.Line}'" : "";
        _notes.Add($"'{running.Id}' is running{where}, and ends at {_calendar.EndTime(end)}{why}.");
        if (end > running.Deadline?.Minute)
        {
            _notes.Add($"'{running.Id}' has already started, and misses its deadline ({running.Deadline}).");
        }

        _notes.AddRange(open.Where(order => running.Predecessors.Contains(order.Id))
            .Select(order => $"'{running.Id}' has already started, so '{order.Id}' can no longer run before it."));
        return running;
    }
}
