using System.Globalization;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Report;

/// <summary>Dates as the report writes them. The year is only given where it is not the plan's own.</summary>
internal static class Dates
{
    public static string Format(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

    public static string? When(this PlanContent plan, Moment? moment) => moment switch
    {
        null => null,
        { Wall: { } wall } => Format(
            wall.Start,
            "ddd d MMM" + (wall.Start.Year == plan.Calendar?.Start.Year ? "" : " yyyy")
                + (wall.HasTime ? " HH:mm" : "")),
        { Minute: var minute } => plan.Book is null ? Say.Amount(minute) : Say.Length(minute),
    };

    /// <summary>Only the time, for a moment on the day that a row stands under.</summary>
    public static string? When(this PlanContent plan, Moment moment, DateTime? day) =>
        moment.Wall is { } wall && wall.Start.Date == day?.Date ? Format(wall.Start, "HH:mm") : plan.When(moment);
}
