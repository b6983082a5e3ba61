using System.Collections.ObjectModel;

namespace SetupScheduling.Planning;

/// <summary>How to read one table beside the orders. Immutable and thread-safe; every setting is optional.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// The header of the orders' column whose values the table names. Default: the column that fits best.
    /// </summary>
    public string? By { get; init; }

    /// <summary>
    /// The one machine that the table is for, or an empty text for all. Default: a machine that its name mentions.
    /// </summary>
    public string? Line { get; init; }

    /// <summary>
    /// What its bare numbers count. It is an error if the table itself names another unit. Default: the table's own
    /// unit, or else <see cref="SheetOptions.Unit"/>.
    /// </summary>
    public DurationUnit? Unit { get; init; }

    /// <summary>
    /// The headers of a list's columns. The keys are "from", "to" and "time", and also "line" and "unit" where it has
    /// those. Default: none, and the headers decide.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
