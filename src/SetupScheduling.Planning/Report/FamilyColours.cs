using System.Drawing;

namespace SetupScheduling.Planning.Report;

/// <summary>A colour for each family. One that is named for a colour gets that, whatever the others are.</summary>
internal sealed class FamilyColours
{
    /// <summary>Turning by this never gives the same hue twice, and keeps neighbours far apart.</summary>
    private const double GoldenAngle = 137.508;

    private const int FirstHue = 210;

    /// <summary>In percent. Beside real colours the others are muted, so that none passes for a paint.</summary>
    private const int Saturation = 55;
    private const int MutedSaturation = 22;

    /// <summary>Under this lightness, in percent, white text reads better than black.</summary>
    private const int DarkBelow = 52;

    private static readonly int[] Lightness = [45, 68, 32];

    private static readonly Paint WithoutFamily = new("#3572b0", IsDark: true);

    private readonly Dictionary<string, Paint> _paints = [];

    public FamilyColours(IEnumerable<PlannedJob> jobs)
    {
        var counts = jobs.Select(job => job.Times.Job.Family).OfType<string>().CountBy(family => family);
        Families = [.. counts.OrderByDescending(family => family.Value).Select(family => family.Key)];
        foreach (var family in Families)
        {
            if (ColourNames.In(family) is { } colour)
            {
                _paints[family] = PaintOf(colour);
            }
        }

        var saturation = _paints.Count > 0 ? MutedSaturation : Saturation;
        foreach (var (rank, family) in Families.FindAll(family => !_paints.ContainsKey(family)).Index())
        {
            var hue = (int)(FirstHue + (rank * GoldenAngle)) % 360;
            var lightness = Lightness[rank % Lightness.Length];
            _paints[family] = new Paint($"hsl({hue} {saturation}% {lightness}%)", lightness < DarkBelow);
        }
    }

    /// <summary>The commonest first.</summary>
    public List<string> Families { get; }

    public string Of(string? family) => PaintOf(family).Css;

    public bool IsDark(string? family) => PaintOf(family).IsDark;

    private static Paint PaintOf(Color colour)
    {
        // The weights of ITU-R BT.601: the eye sees green as the lightest part, and blue as the darkest.
        var lightness = ((0.299 * colour.R) + (0.587 * colour.G) + (0.114 * colour.B)) / byte.MaxValue;
        return new Paint($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}", 100 * lightness < DarkBelow);
    }

    private Paint PaintOf(string? family) => family is null ? WithoutFamily : _paints[family];

    private sealed record Paint(string Css, bool IsDark);
}
