using System.Text.Json;

namespace SetupScheduling.Planning.Output;

internal static class Names
{
    /// <summary>An enum value as the JSON spells it, such as time-limit.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>An order that was given and breaks a rule proves nothing about other orders, so it has a status of its own.</summary>
    public static string StatusOf(Plan plan) => plan.Result is { } result ? Of(result.Status) : plan.Schedule.IsValid ? "feasible" : "invalid";
}
