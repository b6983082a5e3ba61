using System.Text.RegularExpressions;
using SetupScheduling.Planning;

namespace SetupScheduling.Cli.Options;

/// <summary>Reads settings of the form NAME:KEY=VALUE into the options of each table.</summary>
internal static partial class TableSettings
{
    public const string Keys = "by, for, in, from, to, time, line or unit";

    public static Dictionary<string, TableOptions> Parse(string flag, IEnumerable<string> settings)
    {
        var tables = new Dictionary<string, TableOptions>(StringComparer.OrdinalIgnoreCase);
        foreach (var setting in settings)
        {
            var parts = Shape().Match(setting) is { Success: true } match
                ? match.Groups
                : throw new InputException($"{flag} '{setting}' must be NAME:KEY=VALUE, where the key is {Keys}");
            var (name, key, value) = (parts["name"].Value, parts["key"].Value, parts["value"].Value.Trim());
            var table = tables.GetValueOrDefault(name) ?? new TableOptions();
            tables[name] = key switch
            {
                "by" => table with { By = value },
                "for" => table with { Line = value },
                "in" => table with { Unit = UnitOf(value, flag) },
                _ => table with { Columns = new Dictionary<string, string>(table.Columns) { [key] = value } },
            };
        }

        return tables;
    }

    private static DurationUnit UnitOf(string word, string flag) =>
        word.All(char.IsLetter) && Enum.TryParse<DurationUnit>(word, ignoreCase: true, out var unit)
            ? unit
            : throw new InputException($"{flag} takes in=minutes, in=hours or in=seconds, not '{word}'");

    [GeneratedRegex(@"^(?<name>.+?):(?<key>by|for|in|from|to|time|line|unit)=(?<value>.*)\z", RegexOptions.Singleline)]
    private static partial Regex Shape();
}
