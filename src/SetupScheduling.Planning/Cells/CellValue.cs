using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Cells;

/// <summary>What a cell holds. Equal cells share one value, which keeps a matrix of millions of them small.</summary>
/// <param name="text">As shown, after <see cref="Clean"/>.</param>
internal sealed class CellValue(string text)
{
    private const string UnreadableText = "#UNREADABLE!";

    /// <summary>As spreadsheets in the languages of the vocabulary write them into a text file.</summary>
    private static readonly WordList ErrorValues =
    [
        "na", "value", "ref", "div0", "name", "num", "null", "spill", "calc", "uncalculated", "nv", "wert", "bezug",
        "zahl", "uberlauf", "valeur", "nom", "nombre", "nd", "valor", "valore", "rif", "nome", "nb", "waarde", "verw",
        "naam", "deel0", "unreadable",
    ];

    public static CellValue Empty { get; } = new("");

    public static CellValue Uncalculated { get; } = new("#UNCALCULATED!")
    {
        Fault = "this formula was never calculated; open the workbook in a spreadsheet program and save it",
    };

    public string Text => text;

    /// <summary>A workbook's own double, DateTime or TimeSpan, which needs no parsing; null for text.</summary>
    public object? Typed { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.General;

    /// <summary>Whether a date has a time, so that midnight means midnight and not the whole day.</summary>
    public bool ShowsTime => Typed is DateTime date && (Format.HasHours || date.TimeOfDay != TimeSpan.Zero);

    /// <summary>Why the cell has no value, though it is not empty.</summary>
    public string? Fault { get; private init; }

    public bool IsUnreadable => text == UnreadableText;

    /// <summary>For a cell that is damaged in its file.</summary>
    public static CellValue Unreadable(string cause) => new(UnreadableText) { Fault = $"{cause}; enter it again" };

    public static CellValue OfText(string raw)
    {
        var text = Clean(raw);
        var isError = text is ['#', _, ..] && !text.Any(char.IsLower) && ErrorValues.Has(Words.Key(text));
        return text.Length == 0 ? Empty : isError ? OfError(text) : new CellValue(text);
    }

    public static CellValue OfError(string text) => new(text) { Fault = $"the formula here gives the error {text}" };

    /// <summary>
    /// Trims, and evens out what looks the same: no-break and zero-width spaces, and separate accents.
    /// </summary>
    public static string Clean(string text)
    {
        if (System.Text.Ascii.IsValid(text))
        {
            return text.Trim();
        }

        var spaced = text.Replace('\u00A0', ' ').Replace('\u202F', ' ');
        var visible = string.Concat(spaced.Split('\u200B', '\uFEFF'));
        return Accents.Compose(visible.Trim());
    }
}
