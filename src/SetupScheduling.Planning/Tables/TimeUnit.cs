using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Tables;

/// <summary>Settles the unit of a column of times, from what the sheet says and what the options say.</summary>
internal static class TimeUnit
{
    /// <summary>Null where nothing names a unit.</summary>
    /// <param name="sheet">Where the times stand.</param>
    /// <param name="written">What its header and titles say.</param>
    /// <param name="forTable">What the options say of this very table.</param>
    /// <param name="findings">Gets a contradiction.</param>
    public static Measure? Settle(Sheet sheet, StatedUnit written, DurationUnit? forTable, Findings findings)
    {
        var options = findings.Options;
        var given = DurationParser.UnitOf(forTable ?? options.Unit);
        if (written.Measure is not { } own)
        {
            return given ?? (options.AsStated ? null : FromWorksheetName(sheet, findings));
        }

        // The header is itself stated, but a title may come and go.
        var isUnstatedTitle = options.AsStated && !written.IsInHeader;
        if (given is not null && given.Minutes != own.Minutes && (forTable is not null || isUnstatedTitle))
        {
            var flag = forTable is null ? "--unit" : "--setups-table";
            var cause = $"'{written.Cell.Text}' names another unit than {flag}, which says {NameOf(given)}";
            findings.Refuse(sheet, written.Cell, cause);
        }

        return isUnstatedTitle && given is null ? null : own;
    }

    /// <summary>The unit that the name of a worksheet or a file mentions, as in "Changeover (h)".</summary>
    public static Measure? InNameOf(Sheet sheet) =>
        Heading.OfTitle(NameOf(sheet)).Measure is { Minutes: not null, Amount: null, IsRate: false } unit ? unit : null;

    public static string NameOf(Measure unit) => Units.NameOf(unit.Minutes ?? Units.Minute);

    /// <summary>The option that states a unit.</summary>
    public static DurationUnit? OptionFor(Measure? unit) => unit?.Minutes switch
    {
        null => null,
        Units.Hour => DurationUnit.Hours,
        Units.Minute => DurationUnit.Minutes,
        _ => DurationUnit.Seconds,
    };

    private static string NameOf(Sheet sheet) => sheet.Name ?? Path.GetFileNameWithoutExtension(sheet.File);

    /// <summary>The name must speak of times too, since the H of "Hall (H)" is no unit.</summary>
    private static Measure? FromWorksheetName(Sheet sheet, Findings findings)
    {
        var words = Words.Of(sheet.Name ?? "");
        var speaksOfTimes = Vocabulary.Changeover.HasAny(words) || Vocabulary.Time.HasAny(words);
        if (!speaksOfTimes || InNameOf(sheet) is not { } unit)
        {
            return null;
        }

        findings.Note($"The times in '{sheet.Name}' are {NameOf(unit)}, as its name says (--unit changes that).");
        return unit;
    }
}
