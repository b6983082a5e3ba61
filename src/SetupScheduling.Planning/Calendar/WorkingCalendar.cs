using SetupScheduling.Planning.Calendar;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning;

/// <summary>
/// Maps the plant's wall clock to working minutes since the plan's start, and back. Work pauses over a break.
/// There are no time zones, so a day always has 24 hours. Immutable and thread-safe.
/// </summary>
public sealed class WorkingCalendar
{
    private const int Week = ShiftPattern.Week;

    private readonly bool[] _pattern;

    /// <summary>By minute of the week, the working minutes before it.</summary>
    private readonly int[] _workedBefore = new int[Week + 1];

    /// <summary>Sorted and disjoint, in minutes since year 1, which began on a Monday.</summary>
    private readonly (long From, long To)[] _closures;

    /// <summary>By closure, the working minutes that earlier ones take away.</summary>
    private readonly long[] _lostBefore;
    private readonly long _origin;

    /// <summary>Creates a calendar without holidays or downtime.</summary>
    /// <param name="start">When the plan begins. Seconds are dropped.</param>
    /// <param name="shifts">Such as "Mon-Fri 06:00-22:00; Sat 06:00-12:00". Hours may run past midnight. Default: round the clock.</param>
    /// <exception cref="InputException">The shifts cannot be read.</exception>
    public WorkingCalendar(DateTime start, string? shifts = null)
        : this(start, ShiftPattern.Parse(shifts ?? "00:00-24:00"), [])
    {
    }

    private WorkingCalendar(DateTime start, bool[] pattern, (long From, long To)[] closures)
    {
        (Start, _pattern, _closures) = (At(MinuteOf(start)), pattern, closures);
        for (var minute = 0; minute < Week; minute++)
        {
            _workedBefore[minute + 1] = _workedBefore[minute] + (pattern[minute] ? 1 : 0);
        }

        _lostBefore = new long[closures.Length + 1];
        for (var index = 0; index < closures.Length; index++)
        {
            _lostBefore[index + 1] = _lostBefore[index] + Scheduled(closures[index].To) - Scheduled(closures[index].From);
        }

        _origin = Worked(MinuteOf(start));
    }

    /// <summary>The moment of working minute 0.</summary>
    public DateTime Start { get; }

    /// <summary>Creates a calendar from text as a planner types it.</summary>
    /// <param name="start">A date, with or without a time.</param>
    /// <param name="shifts">As for the constructor.</param>
    /// <param name="closures">Holidays and downtime: a date, or two dates or times joined by "..". A last date without a time is included.</param>
    /// <param name="dateOrder">Settles dates such as 03/04/2027. Default: such dates are refused.</param>
    /// <exception cref="InputException">Some of the text cannot be read.</exception>
    public static WorkingCalendar Parse(string start, string? shifts = null, IEnumerable<string>? closures = null, DateOrder? dateOrder = null)
    {
        ArgumentNullException.ThrowIfNull(start);
        var dates = new DateParser(dateOrder);
        var calendar = new WorkingCalendar(dates.Parse(start).Start, shifts);
        foreach (var closure in closures ?? [])
        {
            var ends = closure.Split("..", 2);
            var (from, to) = (dates.Parse(ends[0]).Start, dates.Parse(ends[^1]).End);
            calendar = from < to ? calendar.WithClosure(from, to) : throw new InputException($"the closure '{closure}' needs an end after its start, as in \"2027-01-05 08:00..2027-01-05 12:00\"");
        }

        return calendar;
    }

    /// <summary>A calendar in which the machine also stands still from one moment up to another: a holiday or planned downtime.</summary>
    public WorkingCalendar WithClosure(DateTime from, DateTime to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        var added = (From: MinuteOf(from), To: MinuteOf(to));
        var merged = _closures.Where(other => other.From <= added.To && other.To >= added.From).Append(added).ToList();
        return new WorkingCalendar(Start, _pattern, [.. _closures.Except(merged).Append((merged.Min(other => other.From), merged.Max(other => other.To))).Order()]);
    }

    /// <summary>The working minutes from <see cref="Start"/> to a moment; negative for an earlier one.</summary>
    public long ToWorkingMinutes(DateTime moment) => Worked(MinuteOf(moment)) - _origin;

    /// <summary>When work that begins at a working minute starts: after any break that falls there.</summary>
    /// <exception cref="InputException">That is beyond the year 9999.</exception>
    public DateTime StartOf(long workingMinute) => At(FirstMinuteReaching(workingMinute + 1) - 1);

    /// <summary>When work that stops at a working minute ends: before any break that falls there.</summary>
    /// <exception cref="InputException">That is beyond the year 9999.</exception>
    public DateTime EndOf(long workingMinute) => At(Math.Max(FirstMinuteReaching(workingMinute), workingMinute >= 0 ? MinuteOf(Start) : 0));

    /// <summary>The breaks between two working minutes.</summary>
    internal IEnumerable<(DateTime From, DateTime To)> Breaks(long firstMinute, long lastMinute)
    {
        for (var minute = firstMinute; minute < lastMinute;)
        {
            var resumes = StartOf(minute);
            if (EndOf(minute) < resumes)
            {
                yield return (EndOf(minute), resumes);
            }

            var wall = MinuteOf(resumes);
            minute += FirstWhere(1, lastMinute - minute, length => Worked(wall + length + 1) - Worked(wall) <= length);
        }
    }

    private static long MinuteOf(DateTime moment) => moment.Ticks / TimeSpan.TicksPerMinute;

    private static DateTime At(long minute) => new(minute * TimeSpan.TicksPerMinute);

    /// <summary>Binary search; returns <paramref name="high"/> when nothing before it holds.</summary>
    private static long FirstWhere(long low, long high, Func<long, bool> holds)
    {
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private long Scheduled(long minute) => (minute / Week * _workedBefore[Week]) + _workedBefore[minute % Week];

    private long Worked(long minute)
    {
        var next = FirstWhere(0, _closures.Length, index => _closures[index].To > minute);
        return Scheduled(next < _closures.Length ? Math.Min(minute, _closures[next].From) : minute) - _lostBefore[next];
    }

    private long FirstMinuteReaching(long workingMinute)
    {
        var last = MinuteOf(DateTime.MaxValue);
        var minute = FirstWhere(0, last, wall => Worked(wall) - _origin >= workingMinute);
        return minute < last ? minute : throw new InputException("the plan runs past the year 9999; check the durations and their unit");
    }
}
