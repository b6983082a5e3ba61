using SetupScheduling.Formats;

namespace SetupScheduling.Planning;

/// <summary>What an order sheet does not say about itself. Immutable; every setting is optional.</summary>
public sealed record SheetOptions
{
    /// <summary>The changeover sheet. Default: another sheet of the orders' workbook if there is one, or else no changeovers.</summary>
    public InputFile? Changeovers { get; init; }

    /// <summary>The start and the working hours. Needed when the sheet has dates. Default: none, and times are minutes from 0.</summary>
    public WorkingCalendar? Calendar { get; init; }

    /// <summary>The family that the machine is set up for at the start. Default: none, so the first order needs no changeover.</summary>
    public string? CurrentFamily { get; init; }

    /// <summary>The header of each field whose usual names do not fit. An empty header leaves the field out. Default: none.</summary>
    public IReadOnlyDictionary<OrderField, string> Columns { get; init; } = System.Collections.ObjectModel.ReadOnlyDictionary<OrderField, string>.Empty;

    /// <summary>The unit of bare numbers where no header names one. Default: minutes, and a note says so.</summary>
    public DurationUnit? Unit { get; init; }

    /// <summary>Settles dates such as 03/04/2027. Default: other dates in the sheet decide, and otherwise it is an error.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A point or a comma; settles numbers such as 1,500. Default: other numbers in the sheet decide, and otherwise it is an error.</summary>
    public char? DecimalMark { get; init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(value)); }
}

/// <summary>What a column of an order sheet can hold. Only the id and the duration are required.</summary>
public enum OrderField
{
    /// <summary>The order's unique name.</summary>
    Id,

    /// <summary>The setup family.</summary>
    Family,

    /// <summary>The processing time.</summary>
    Duration,

    /// <summary>The due date. Without a time, the end of that day.</summary>
    Due,

    /// <summary>The cost per working minute of lateness, a whole number.</summary>
    Weight,

    /// <summary>The earliest start. Without a time, the start of that day.</summary>
    Release,

    /// <summary>The latest allowed end. Without a time, the end of that day.</summary>
    Deadline,

    /// <summary>The ids of the orders that must run earlier.</summary>
    Predecessors,

    /// <summary>A mark, or a position, for the orders that run first.</summary>
    Frozen,
}
