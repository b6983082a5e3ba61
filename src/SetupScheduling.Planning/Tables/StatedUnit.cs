using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Tables;

/// <summary>What a header, or else the titles above it, say about the unit of the times below.</summary>
/// <param name="Measure">Null where they name none.</param>
/// <param name="Cell">Where the unit stands, or else the unclear text.</param>
/// <param name="Unclear">What may be a unit, but was not understood.</param>
internal sealed record StatedUnit(Measure? Measure, Cell Cell, string? Unclear)
{
    /// <summary>False where the unit stands in a title.</summary>
    public bool IsInHeader { get; private init; }

    /// <param name="header">The header's cell.</param>
    /// <param name="heading">Its reading.</param>
    /// <param name="titles">The nearest one that names a unit counts.</param>
    public static StatedUnit Of(Cell header, Heading heading, IEnumerable<Cell> titles)
    {
        var sources = titles.Reverse().Select(title => (Cell: title, Heading: Heading.OfTitle(title.Text))).ToList();
        sources.Insert(0, (header, heading));

        // "Lead times in days" above a sheet says nothing about its durations.
        var stating = sources.FindIndex(source =>
            source.Heading.Measure.Minutes is not null || (source.Heading.HasTimeUnit && source.Cell == header));
        if (stating == 0 || (stating > 0 && heading.Unclear is null))
        {
            return new StatedUnit(sources[stating].Heading.Measure, sources[stating].Cell, null)
            {
                IsInHeader = stating == 0,
            };
        }

        static string? UnclearIn(Heading text) => text.Unclear ?? text.Measure.Period ?? text.Measure.Amount;
        var unclear = sources.FindIndex(source => UnclearIn(source.Heading) is not null);
        return unclear < 0
            ? new StatedUnit(null, header, null)
            : new StatedUnit(null, sources[unclear].Cell, UnclearIn(sources[unclear].Heading));
    }
}
