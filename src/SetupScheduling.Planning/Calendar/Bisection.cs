namespace SetupScheduling.Planning.Calendar;

internal static class Bisection
{
    /// <summary>
    /// For a condition that stays true once it is. Returns <paramref name="high"/> if none before holds.
    /// </summary>
    public static long FirstWhere(long low, long high, Func<long, bool> holds)
    {
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
