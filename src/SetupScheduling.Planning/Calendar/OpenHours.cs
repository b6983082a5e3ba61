namespace SetupScheduling.Planning.Calendar;

/// <summary>The shifts less the closures, in minutes of the wall clock since year 1.</summary>
internal sealed class OpenHours
{
    /// <summary>Sorted and disjoint.</summary>
    private readonly (long From, long To)[] _closures;

    /// <summary>By closure, the working minutes that earlier ones take away.</summary>
    private readonly long[] _lostBefore;

    public OpenHours(ShiftPattern shifts, (long From, long To)[] closures)
    {
        Shifts = shifts;
        _closures = closures;
        _lostBefore = new long[closures.Length + 1];
        foreach (var (index, (from, to)) in closures.Index())
        {
            _lostBefore[index + 1] = _lostBefore[index] + shifts.WorkedBefore(to) - shifts.WorkedBefore(from);
        }
    }

    public ShiftPattern Shifts { get; }

    public IReadOnlyList<(long From, long To)> Closures => _closures;

    public OpenHours WithClosure(long from, long to)
    {
        var touching = _closures.Where(other => other.From <= to && other.To >= from).ToList();
        touching.Add((from, to));
        var merged = (touching.Min(closure => closure.From), touching.Max(closure => closure.To));
        return new OpenHours(Shifts, [.. _closures.Except(touching).Append(merged).Order()]);
    }

    public long WorkedBefore(long minute)
    {
        var next = Bisection.FirstWhere(0, _closures.Length, index => _closures[index].To > minute);
        var lastOpen = next < _closures.Length ? Math.Min(minute, _closures[next].From) : minute;
        return Shifts.WorkedBefore(lastOpen) - _lostBefore[next];
    }
}
