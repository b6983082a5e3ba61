using SetupScheduling.Planning.Language;

namespace SetupScheduling.Planning.Report;

/// <summary>A colour for each family. Families that are all named for colours get those.</summary>
internal sealed class FamilyColours
{
    private const string Plain = "#3572b0";

    /// <summary>Turning by this never gives the same hue twice, and keeps neighbours far apart.</summary>
    private const double GoldenAngle = 137.508;

    private static readonly int[] Lightness = [45, 68, 32];

    private static readonly Dictionary<string, string> Named = new()
    {
        ["white"] = "#ffffff",
        ["cream"] = "#f3e3b5",
        ["creme"] = "#f3e3b5",
        ["yellow"] = "#f5d327",
        ["orange"] = "#ee8a1c",
        ["red"] = "#d03b2b",
        ["pink"] = "#f2a0bd",
        ["purple"] = "#7d4fb0",
        ["blue"] = "#2f6fc4",
        ["green"] = "#3c9a4e",
        ["brown"] = "#80552f",
        ["grey"] = "#969ca3",
        ["gray"] = "#969ca3",
        ["black"] = "#24272b",
    };

    private readonly Dictionary<string, string> _colours = [];

    public FamilyColours(IEnumerable<PlannedJob> jobs)
    {
        var counts = jobs.Select(job => job.Times.Job.Family).OfType<string>().CountBy(family => family);
        Families = [.. counts.OrderByDescending(family => family.Value).Select(family => family.Key)];
        var areColours = Families.TrueForAll(family => Named.ContainsKey(Words.Key(family)));
        foreach (var (rank, family) in Families.Index())
        {
            var hue = (int)(210 + (rank * GoldenAngle)) % 360;
            _colours[family] = areColours ? Named[Words.Key(family)] : $"hsl({hue} 55% {Lightness[rank % 3]}%)";
        }
    }

    /// <summary>The commonest first.</summary>
    public List<string> Families { get; }

    public string Of(string? family) => family is null ? Plain : _colours[family];
}
