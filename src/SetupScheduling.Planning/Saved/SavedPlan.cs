using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Saved;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning;

/// <summary>
/// A plan that was written as CSV, xlsx or JSON, read again for a re-plan. Immutable and thread-safe.
/// </summary>
public sealed class SavedPlan
{
    private readonly Lazy<Handover?> _handover;

    internal SavedPlan(string? name, IReadOnlyList<SavedOrder> orders, Func<Handover?> readHandover)
    {
        Name = name;
        Orders = orders;
        _handover = new(readHandover);
        Sequence = orders.Select(order => order.Id).ToList().AsReadOnly();
    }

    /// <summary>The ids in the order of the rows, line after line.</summary>
    public IReadOnlyList<string> Sequence { get; }

    internal string? Name { get; }

    internal IReadOnlyList<SavedOrder> Orders { get; }

    /// <summary>Null unless the plan came from a re-plan.</summary>
    internal Handover? Handover => _handover.Value;

    /// <summary>Also those that were done before it.</summary>
    internal IEnumerable<string> KnownIds => Sequence.Concat(Handover?.Lines.SelectMany(line => line.Done) ?? []);

    /// <summary>Reads a plan of any release, also after a spreadsheet program has saved it.</summary>
    /// <param name="file">The plan.</param>
    /// <param name="dateOrder">Settles dates such as 03/04/2027. Default: other dates in the plan decide.</param>
    /// <exception cref="InputException">The file is no plan.</exception>
    public static SavedPlan Read(InputFile file, DateOrder? dateOrder = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        const string Cause = "this is no plan: expected the JSON of solve, or the columns Position, Order, "
            + "Setup start, Start and End";
        return TryRead(file, dateOrder, null) ?? throw FileFault.Of(file.Name, Cause);
    }

    /// <summary>Null for text that is neither JSON nor a plan's table.</summary>
    internal static SavedPlan? TryRead(InputFile file, DateOrder? dateOrder, System.Text.Encoding? encoding)
    {
        if (SheetFormat.WhyUnreadable(file) is { } cause)
        {
            throw FileFault.Of(file.Name, cause);
        }

        var isJson = !SheetFormat.IsZip(file) && file.Text.AsSpan().TrimStart().StartsWith('{');
        return isJson ? SavedPlanJson.Read(file) : SavedPlanTable.Read(file, dateOrder, encoding);
    }

    /// <summary>The first moment that a re-plan has to do with; null if the plan has no dates.</summary>
    /// <param name="now">Of the re-plan. Default: that of the re-plan that made this plan.</param>
    /// <param name="zone">Orders the times of an hour that comes twice. Without it they mean the first.</param>
    internal WallTime? Beginning(WallTime? now, TimeZoneInfo? zone = null)
    {
        List<WallTime?> starts =
            [.. Orders.Select(order => order.Times.Value).OfType<SavedTimes>().Select(times => times.SetupStart.Wall)];
        List<WallTime> times = [.. starts.Append(now ?? Handover?.Now).OfType<WallTime>()];
        if (starts.Contains(null) || times.Count == 0)
        {
            return null;
        }

        var first = times.MinBy(time => time.Start) with { Offset = null };
        return zone is null ? first : times.MinBy(new WorkingCalendar(first.Start).WithTimeZone(zone).RealMinuteOf);
    }

    internal InputException Fault(string cause) => FileFault.Of(Name, cause);
}
