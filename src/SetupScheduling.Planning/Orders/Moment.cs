using System.Globalization;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Orders;

/// <summary>A point in a plan.</summary>
/// <param name="Minute">In working minutes from the start.</param>
/// <param name="Wall">Its date, which working minutes cannot give back when it falls in a break.</param>
internal readonly record struct Moment(long Minute, WallTime? Wall = null)
{
    public override string ToString() => Wall?.ToString() ?? Minute.ToString(CultureInfo.InvariantCulture);
}
