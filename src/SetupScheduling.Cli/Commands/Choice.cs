using System.CommandLine;
using System.Globalization;

namespace SetupScheduling.Cli.Commands;

/// <summary>
/// Options are all declared as text and converted here: numbers then read the same in every culture,
/// and the start-up does not have to compile the parser's generics once per type.
/// </summary>
internal static class Choice
{
    public static Option<string> Text(this Command command, string name, string valueName, string description)
    {
        var option = new Option<string>(name) { HelpName = valueName, Description = description };
        command.Options.Add(option);
        return option;
    }

    /// <summary>The allowed words are the value's name in the help, joined by bars.</summary>
    public static string? Word(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option)?.ToLowerInvariant() is var word && (word is null || option.HelpName!.Split('|').Contains(word))
            ? word
            : throw Refused(parsed, option, $"one of {option.HelpName!.Replace("|", ", ", StringComparison.Ordinal)}");

    public static long? Integer(this ParseResult parsed, Option<string> option, long min = long.MinValue, long max = long.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max ? value
        : throw Refused(parsed, option, min == long.MinValue ? "a whole number" : max == long.MaxValue ? $"a whole number from {min} up" : $"a whole number from {min} to {max}");

    public static double? Number(this ParseResult parsed, Option<string> option, long max) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= 0 && value <= max ? value
        : throw Refused(parsed, option, $"a number from 0 to {max}, with a decimal point if any");

    private static InputException Refused(ParseResult parsed, Option<string> option, string expected) => new($"{option.Name} must be {expected}, not '{parsed.GetValue(option)}'");
}
