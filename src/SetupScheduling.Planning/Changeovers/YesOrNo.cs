using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.Changeovers;

/// <summary>
/// A table of yes and no. It may say which changeovers are allowed, but as well which need cleaning.
/// </summary>
internal static class YesOrNo
{
    /// <summary>Null for anything but an answer. An x is none, since it forbids a changeover.</summary>
    public static bool? Read(CellValue value) => Words.Key(value.Text) switch
    {
        "x" => null,
        var word when Vocabulary.Yes.Has(word) || Vocabulary.Allowed.Has(word) => true,
        var word when Vocabulary.No.Has(word) => false,
        _ => null,
    };

    /// <param name="table">The changeovers.</param>
    /// <param name="header">The corner of a matrix, or the header over the answers of a list.</param>
    /// <param name="values">Where the times would stand.</param>
    /// <param name="diagonal">The cells for staying in a family, which is always allowed and needs no cleaning.</param>
    /// <param name="findings">Gets a warning where nothing says what a yes means.</param>
    /// <exception cref="InputException">A yes seems to mean something else.</exception>
    public static bool SaysWhatIsAllowed(
        Table table, Cell header, IEnumerable<CellValue> values, Func<List<Cell>> diagonal, Findings findings)
    {
        static bool IsNoTime(CellValue value) => value.Text.Length == 0 || Read(value) is not null
            || ChangeoverCells.IsDash(value) || ChangeoverCells.IsForbidden(value);
        values = values.Distinct();
        if (!values.All(IsNoTime) || !values.Any(value => Read(value) is true))
        {
            return false;
        }

        var sheet = table.Sheet;
        var texts = table.Titles.Append(header).Select(cell => cell.Text).Append(Path.GetFileName(sheet.Label));
        var words = texts.Concat(values.Select(value => value.Text)).SelectMany(Words.Of).ToList();
        var isNamedSo = Vocabulary.Allowed.HasAny(words) && !words.Contains("not");
        var own = diagonal().ConvertAll(cell => Read(cell.Value));
        if (!isNamedSo && own.Contains(false))
        {
            throw sheet.Fault("there is a no between a family and itself, so a yes cannot mean allowed; "
                + "write the time of each changeover, or x to forbid it");
        }

        const string Reading = "a yes was taken for a changeover that is allowed and takes no time";
        if (isNamedSo || own.Contains(true))
        {
            findings.Note($"In {sheet.Label}, {Reading}.");
        }
        else
        {
            findings.Warn(sheet.Error(header, $"{Reading}, and a no for one that is forbidden"), Doubt.Allowed);
        }

        return true;
    }
}
