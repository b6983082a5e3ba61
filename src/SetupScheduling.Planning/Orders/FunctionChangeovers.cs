using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>An app's changeovers.</summary>
/// <param name="byLine">Its functions.</param>
/// <param name="everyLine">The key of the one for lines that have none.</param>
internal sealed class FunctionChangeovers(Dictionary<string, Func<string, string, TimeSpan?>> byLine, string everyLine)
    : IChangeovers
{
    public ChangeoverTimes Between(string? line, IReadOnlyList<string> from, IReadOnlyList<string> to)
    {
        var between = byLine.GetValueOrDefault(line ?? everyLine) ?? byLine.GetValueOrDefault(everyLine)
            ?? throw new InputException($"there are changeovers for other lines, but none for '{line}'");
        return (source, target) => from[source] == to[target] ? 0 : Minutes(between, from[source], to[target]);
    }

    private static long? Minutes(Func<string, string, TimeSpan?> between, string from, string to) =>
        between(from, to) switch
        {
            null => null,
            { Ticks: < 0 } => throw new InputException($"the changeover from '{from}' to '{to}' is negative"),
            { } time => DurationParser.MinutesOf(time),
        };
}
