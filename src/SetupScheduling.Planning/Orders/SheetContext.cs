using SetupScheduling.Planning.Sheets;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>What one reading of the sheets collects, so that all errors can be reported at once.</summary>
internal sealed class SheetContext(SheetOptions options)
{
    public SheetOptions Options => options;

    public List<InputError> Errors { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The minutes that a bare number counts where no header says.</summary>
    public decimal DefaultUnit => DurationParser.UnitOf(options.Unit) ?? 1;

    /// <summary>Reads a cell. A fault is recorded at that cell, and gives the type's default.</summary>
    public T? Read<T>(Sheet sheet, Cell cell, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Errors.Add(sheet.Error(cell, error.Message));
            return default;
        }
    }

    public void NoteRounding(Sheet sheet, DurationParser durations)
    {
        if (durations.RoundedCount > 0)
        {
            Notes.Add($"{durations.RoundedCount} time(s) in {sheet.Name ?? sheet.File} were rounded to whole minutes.");
        }
    }

    public void ThrowIfFaulty()
    {
        if (Errors.Count > 0)
        {
            throw new InputException([.. Errors.Distinct()]);
        }
    }
}
