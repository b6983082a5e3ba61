using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;

namespace SetupScheduling.Planning.PlantTables;

/// <summary>The machines that are known, each in its first spelling. Names match in any letter case.</summary>
internal sealed class KnownLines(Findings findings)
{
    private const int MostListed = 50;

    private readonly OrderedDictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>What gave the whole list, such as "--machines"; null while any name may be added.</summary>
    public string? Source { get; set; }

    public IReadOnlyList<string> Names => _spellings.Values;

    public bool Has(string name) => _spellings.ContainsKey(name);

    /// <summary>Null for a machine that is not known.</summary>
    public string? Spelt(string name) => _spellings.GetValueOrDefault(name);

    public string Add(string name) => _spellings.TryAdd(name, name) ? name : _spellings[name];

    /// <summary>The machine that a cell names. Null for one that the plant does not have, which is recorded.</summary>
    public string? Require(string name, Sheet sheet, Cell cell)
    {
        if (Source is null && !Has(name) && NameList.IsRangeOrException(name, Has))
        {
            var cause = $"'{name}' was taken for a machine of its own; list each machine, as in \"L1; L2\"";
            findings.Warn(sheet.Error(cell, cause), Doubt.MachineLists);
        }

        if (Source is null || Has(name))
        {
            return Add(name);
        }

        findings.Refuse(sheet, cell, $"'{name}' is no machine of {Source}, which has {Say.List(Names, MostListed)}");
        return null;
    }

    /// <summary>Why an option's machine will not do.</summary>
    public string WhyUnknown(string flag, string name) => Names.Count == 0
        ? $"{flag} names '{name}', but no machine has a name; give them with --machines"
        : $"{flag} names '{name}', but the machines are {Say.List(Names, MostListed)}";
}
