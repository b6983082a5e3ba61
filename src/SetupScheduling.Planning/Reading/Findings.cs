using System.Text.RegularExpressions;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Reading;

/// <summary>The notes, warnings and errors of one reading, so that all can be reported at once.</summary>
internal sealed partial class Findings(SheetOptions options)
{
    /// <summary>More errors of one kind become one line.</summary>
    private const int MaxErrorsOfAKind = 3;

    private readonly HashSet<Doubt> _accepted = options.Accepted.Count == 0 ? [] : Doubts.Parse(options.Accepted);
    private readonly List<InputError> _warnings = [];
    private readonly List<(InputError Error, int? Column)> _errors = [];

    public SheetOptions Options => options;

    public List<string> Notes { get; } = [];

    public IEnumerable<string> Warnings => _warnings.Select(warning => warning.ToString()).Distinct();

    /// <summary>The first of the cells that share a cause, and how many more there are.</summary>
    public static InputError At(Sheet sheet, IReadOnlyList<Cell> cells, string cause)
    {
        var error = sheet.Error(cells[0], cause);
        return cells.Count == 1
            ? error
            : error with { Place = $"{error.Place} and {Say.Amount(cells.Count - 1)} more" };
    }

    public void Note(string sentence) => Notes.Add(sentence);

    /// <summary>The cause names the flag that settles it.</summary>
    public void Warn(InputError warning) => _warnings.Add(warning);

    /// <summary>For a doubt that --accept settles.</summary>
    public void Warn(InputError warning, Doubt doubt)
    {
        if (_accepted.Contains(doubt))
        {
            Note($"Accepted: {warning}.");
        }
        else
        {
            Warn(warning with { Cause = $"{warning.Cause} (--accept {Doubts.NameOf(doubt)} confirms this reading)" });
        }
    }

    public void Refuse(InputError error) => _errors.Add((error, null));

    public void Refuse(Sheet sheet, Cell cell, string cause) => _errors.Add((sheet.Error(cell, cause), cell.Column));

    /// <summary>Reads a cell. A fault is recorded at that cell, and gives the type's default.</summary>
    public T? Read<T>(Sheet sheet, Cell cell, Func<CellValue, T> read)
    {
        try
        {
            return cell.Value.Fault is { } fault ? throw new InputException(fault) : read(cell.Value);
        }
        catch (InputException error)
        {
            Refuse(sheet, cell, error.Message);
            return default;
        }
    }

    /// <summary>Runs a step whose faults have their places, and goes on after them.</summary>
    public T? Try<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InputException error)
        {
            _errors.AddRange(error.Errors.Select(fault => (fault, (int?)null)));
            return default;
        }
    }

    public void ThrowIfFaulty()
    {
        if (_errors.Count > 0)
        {
            var kinds = _errors.Distinct().GroupBy(entry => KindOf(entry.Error, entry.Column), entry => entry.Error);
            throw new InputException([.. kinds.SelectMany(kind => Summarise([.. kind]))]);
        }
    }

    /// <summary>Call last, so that real errors come first.</summary>
    public void ThrowIfStrict()
    {
        if (options.Strict && _warnings.Count > 0)
        {
            throw new InputException([.. _warnings.Distinct()]);
        }
    }

    private static (string?, int?, string) KindOf(InputError error, int? column) =>
        (error.File, column, Particulars().Replace(error.Cause, ""));

    private static List<InputError> Summarise(List<InputError> errors)
    {
        if (errors.Count <= MaxErrorsOfAKind)
        {
            return errors;
        }

        var places = errors.Skip(1).Select(error => error.Place?.Split(' ')[^1]).OfType<string>().Distinct().ToList();
        var where = places.Count > 1 ? $", in {Say.List(places)}" : "";
        var others = $"(and {Say.Amount(errors.Count - 1)} more like it{where})";
        return [errors[0] with { Cause = $"{errors[0].Cause} {others}" }];
    }

    [GeneratedRegex(@"'[^']*'|[0-9]+(?: \p{Lu}\p{Ll}+)?")]
    private static partial Regex Particulars();
}
