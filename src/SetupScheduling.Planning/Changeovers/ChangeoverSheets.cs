using SetupScheduling.Formats;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Changeovers;

/// <summary>Chooses the sheets that hold changeovers.</summary>
internal sealed class ChangeoverSheets(Table orders, Findings findings)
{
    private const string Flag = "--setups-sheet";

    private readonly string? _wanted = findings.Options.ChangeoverSheet;

    public List<Sheet> Choose(SheetFile ordersFile, SheetFiles files)
    {
        var options = findings.Options;
        List<InputFile> given = [.. options.MoreChangeovers.Prepend(options.Changeovers).OfType<InputFile>()];
        var opened = given.ConvertAll(files.Open);
        if (_wanted is not null && opened.Count > 0 && !opened.Exists(file => file.IsWorkbook))
        {
            throw opened[0].Fault($"{Flag} is for workbooks, but this is a text file");
        }

        List<Sheet> chosen = opened.Count > 0 ? [.. opened.SelectMany(InGivenFile)] : InOrdersFile(ordersFile);
        bool IsUsed(Sheet sheet) =>
            chosen.Append(orders.Sheet).Any(used => (used.File, used.Name) == (sheet.File, sheet.Name));
        foreach (var file in opened.Prepend(ordersFile))
        {
            findings.Notes.AddRange(file.Hidden.Where(sheet => !IsUsed(sheet))
                .Select(sheet => $"The hidden sheet '{sheet.Name}' was ignored."));
            findings.Notes.AddRange(file.Visible.Where(sheet => !IsUsed(sheet) && sheet.Head.Count > 0)
                .Select(sheet => $"The sheet '{sheet.Name}' was ignored."));
        }

        return chosen;
    }

    private static bool IsNamedSo(Sheet sheet) => Vocabulary.Changeover.Has(Words.Key(sheet.Label));

    /// <summary>The first families of a sheet; null if it has neither layout.</summary>
    private static List<string>? FamiliesOf(Sheet sheet)
    {
        var cells = ListLayout.Find(sheet) is { } list
            ? sheet.Head.Where(row => row.Number > list.Header.Number)
                .SelectMany(row => (Cell[])[row[list.From.Index], row[list.To.Index]])
            : MatrixLayout.Find(sheet)?.Header.Filled;
        return cells?.Select(cell => cell.Text).ToList();
    }

    /// <summary>A file that was given as the changeovers is read as such, so that its faults are reported.</summary>
    private List<Sheet> InGivenFile(SheetFile file)
    {
        if (!file.IsWorkbook || _wanted is not null)
        {
            return [file.IsWorkbook ? file.Named(_wanted!, Flag) : file.Visible[0]];
        }

        var filled = file.Visible.Where(sheet => sheet.Head.Count > 0).ToList();
        var laidOut = filled.FindAll(sheet => FamiliesOf(sheet) is not null);
        var fitting = laidOut.Count > 1 ? laidOut.FindAll(SpeaksOfTheOrders) : laidOut;
        var likeliest = laidOut.FirstOrDefault() ?? filled.Find(IsNamedSo) ?? filled.FirstOrDefault();
        return fitting.Count > 0 ? fitting : [likeliest ?? throw file.Fault("the workbook is empty")];
    }

    private List<Sheet> InOrdersFile(SheetFile file)
    {
        if (_wanted is not null)
        {
            return _wanted.Length == 0 ? [] : [file.Named(_wanted, Flag)];
        }

        var others = file.Visible.Where(sheet => sheet != orders.Sheet && sheet.Head.Count > 0).ToList();
        var laidOut = others.FindAll(sheet => FamiliesOf(sheet) is not null);
        var fitting = laidOut.FindAll(sheet => IsNamedSo(sheet) || SpeaksOfTheOrders(sheet));
        if (fitting.Count > 0 || others.Exists(IsNamedSo))
        {
            return fitting.Count > 0 ? fitting : [others.Find(IsNamedSo)!];
        }

        var doubtful =
            laidOut.FirstOrDefault() ?? others.Find(sheet => Vocabulary.Changeover.HasAny(Words.Of(sheet.Label)));
        if (doubtful is not null)
        {
            var why = laidOut.Count > 0 ? "it names none of the orders' families" : "it is no from/to matrix or list";
            var cause = $"this was not taken for the changeovers, since {why}; "
                + $"choose with {Flag} NAME, or {Flag} \"\" for none";
            findings.Warn(doubtful.Error(cause));
        }

        return [];
    }

    /// <summary>A long list may only come to the orders' families further down.</summary>
    private bool SpeaksOfTheOrders(Sheet sheet)
    {
        var families = FamiliesOf(sheet)!.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var isLongList = sheet.Head.Count >= 2 * Sheet.HeaderSearchDepth && ListLayout.Find(sheet) is not null;
        return isLongList || families.Any(family => family.Contains('*'))
            || orders.Rows.Any(row => row.Filled.Any(cell => families.Contains(cell.Text)));
    }
}
