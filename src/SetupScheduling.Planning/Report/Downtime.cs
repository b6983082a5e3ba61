using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Report;

/// <summary>When one line stands still while the plant's clock runs.</summary>
internal static class Downtime
{
    /// <summary>More than a chart has points across cannot be told apart, and are not drawn.</summary>
    private const int MostBreaks = 1000;

    public static List<Period> Of(PlanContent plan, LinePlan line, Period period)
    {
        var (plant, own) = (Clock.Of(plan), Clock.Of(plan, line));
        if (own == plant || own.Calendar is not { } calendar)
        {
            return [];
        }

        static Moment At(long minute, DateTime time) => new(minute, new WallTime(time, HasTime: true));
        bool Shows(Period stop) => Math.Max(plant.StartOf(stop.From), plant.StartOf(period.From))
            < Math.Min(plant.EndOf(stop.To), plant.EndOf(period.To));

        // One minute more takes in the break that the period ends in.
        var breaks = calendar.Breaks(own.StartOf(period.From), own.EndOf(period.To) + 1)
            .Select(pause => new Period(At(pause.Minute, pause.From), At(pause.Minute, pause.To)))
            .Take(MostBreaks + 1)
            .ToList();
        return breaks.Count <= MostBreaks ? breaks.FindAll(Shows) : [];
    }
}
