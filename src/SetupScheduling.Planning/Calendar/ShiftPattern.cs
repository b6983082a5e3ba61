using System.Globalization;
using System.Text.RegularExpressions;

namespace SetupScheduling.Planning.Calendar;

/// <summary>Reads a weekly pattern such as "Mon-Fri 06:00-14:00 14:30-22:00; Sat 06:00-12:00".</summary>
internal static partial class ShiftPattern
{
    public const int Day = 24 * 60;
    public const int Week = 7 * Day;

    private static readonly string[] DayNames = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    /// <summary>For each minute of the week from Monday 00:00, whether the machine works. Hours without days apply to every day.</summary>
    public static bool[] Parse(string text)
    {
        var works = new bool[Week];
        var days = new List<int>();
        var daysHaveHours = false;
        InputException Fault(string cause) => new($"the shifts '{text}' {cause}; write them as \"Mon-Fri 06:00-22:00; Sat 06:00-12:00\"");
        foreach (Match token in Token().Matches(text.Replace('–', '-')))
        {
            if (token.Groups["day"].Success)
            {
                var ends = token.Groups["day"].Captures.Select(name => Array.FindIndex(DayNames, day => day.StartsWith(name.Value, StringComparison.OrdinalIgnoreCase))).ToList();
                if (ends.Contains(-1))
                {
                    throw Fault($"name an unknown day in '{token.Value}'");
                }

                days = [.. daysHaveHours ? [] : days, .. Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1)];
                daysHaveHours = false;
            }
            else if (token.Groups["time"].Captures.Select(time => Minute(time.Value)).ToList() is [< Day and var from, <= Day and var to])
            {
                // An end at or before the start falls on the next day.
                var length = to > from ? to - from : to - from + Day;
                foreach (var minute in (days.Count > 0 ? days : Enumerable.Range(0, 7)).SelectMany(day => Enumerable.Range((day * Day) + from, length)))
                {
                    works[minute % Week] = true;
                }

                daysHaveHours = true;
            }
            else
            {
                throw Fault($"have '{token.Value}' where days or hours should be");
            }
        }

        return daysHaveHours ? works : throw Fault("lack hours");
    }

    private static int Minute(string time) => (int.Parse(time.Split(':')[0], CultureInfo.InvariantCulture) * 60) + (time.Length > 2 ? int.Parse(time[^2..], CultureInfo.InvariantCulture) : 0);

    [GeneratedRegex(@"(?<day>[A-Za-z]{2,})(?:\s*-\s*(?<day>[A-Za-z]{2,}))?|(?<time>[0-9]{1,2}(?::[0-5][0-9])?)\s*-\s*(?<time>[0-9]{1,2}(?::[0-5][0-9])?)(?![0-9:])|[^\s,;]+")]
    private static partial Regex Token();
}
