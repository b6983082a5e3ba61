namespace SetupScheduling.Planning.Reading;

/// <summary>The values of --date-numbers, which messages and saved options both spell out.</summary>
internal static class DateNumberWords
{
    public const string Flag = "--date-numbers";

    /// <summary>In the order of <see cref="DateNumbers"/>.</summary>
    public const string All = "offset|serial|ymd|dmy|mdy";

    public static string Of(DateNumbers kind) => All.Split('|')[(int)kind];

    /// <summary>The whole option, as in "--date-numbers serial".</summary>
    public static string OptionFor(DateNumbers kind) => $"{Flag} {Of(kind)}";
}
