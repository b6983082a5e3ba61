using SetupScheduling.Planning.Inspection;

namespace SetupScheduling.Planning;

/// <summary>
/// How an order sheet and its tables are read, for a planner to check once. Immutable and thread-safe.
/// </summary>
public sealed class SheetInspection
{
    private readonly Func<SheetOptions> _state;

    internal SheetInspection(
        IReadOnlyList<InspectedTable> tables,
        IReadOnlyList<string> notes,
        IReadOnlyList<string> warnings,
        IReadOnlyList<InputError> errors,
        Func<SheetOptions> state)
    {
        Tables = tables;
        Notes = notes;
        Warnings = warnings;
        Errors = errors;
        _state = state;
    }

    /// <summary>Every text file and every worksheet that is not empty, with the orders first.</summary>
    public IReadOnlyList<InspectedTable> Tables { get; }

    /// <summary>Sentences for the planner: what was left out, and which defaults applied.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Readings that may well be wrong, each with its cell and the option that settles it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Why the sheet is refused; empty if it can be planned.</summary>
    public IReadOnlyList<InputError> Errors { get; }

    /// <summary>
    /// Confirms this reading. Returns the options that were inspected with every choice filled in, and with
    /// <see cref="SheetOptions.AsStated"/>, so that later sheets are read the same way. That settles the warnings about
    /// the layout; those about single rows, such as a typo, still come. It reads the sheets once more, as a check.
    /// </summary>
    /// <exception cref="InputException">The sheet is refused, or no options can state its reading.</exception>
    public SheetOptions ToStatedOptions() => Errors.Count == 0 ? _state() : throw new InputException([.. Errors]);

    /// <summary>Writes the JSON object that the command line prints, as UTF-8, and leaves the stream open.</summary>
    public void WriteJson(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        InspectionJson.Write(this, stream);
    }
}
