namespace SetupScheduling;

/// <summary>What an instance minimises, as the one number that results and targets speak of.</summary>
internal static class ObjectiveValues
{
    /// <summary>Before it is divided.</summary>
    public static long RawValueOf(this IObjective? objective, Cost cost) =>
        objective is null ? cost.Tardiness : cost.Measure;

    public static long RawValueOf(this Instance instance, Cost cost) => instance.CustomObjective.RawValueOf(cost);

    public static decimal Divided(this IObjective? objective, long raw) => (decimal)raw / (objective?.Divisor ?? 1);

    public static decimal Divided(this Instance instance, long raw) => instance.CustomObjective.Divided(raw);

    /// <summary>Null without a bound.</summary>
    public static double? Gap(decimal value, decimal? bound) =>
        bound is null ? null : value == bound ? 0 : (double)(value - bound) / (double)value;
}
