using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Tables;

/// <summary>Reads the lengths of time under one header, and says where their unit is in doubt.</summary>
internal sealed class TimeReader(Sheet sheet, StatedUnit stated, NumberParser numbers, Findings findings)
{
    /// <summary>
    /// Under a header in minutes, 1:30 is an hour and a half to anyone, but 45:00 may not be 45 hours.
    /// </summary>
    private const int DoubtfulHours = 10;

    private const string HowToSay = "say which in the header, as in \"Duration (h)\", or with --unit";

    private readonly DurationParser _parser = new(numbers);
    private readonly Measure? _known = stated.Measure ?? DurationParser.UnitOf(findings.Options.Unit);
    private readonly List<Cell> _doubtfulClocks = [];

    /// <summary>What a bare number counts.</summary>
    public Measure Unit => _known ?? new Measure { Minutes = Units.Minute };

    /// <summary>The first number that was taken for minutes because nothing said otherwise.</summary>
    public Cell? FirstAssumed { get; private set; }

    public decimal LongestAssumed { get; private set; }

    /// <summary>Null after a fault, which is recorded.</summary>
    /// <param name="cell">Not empty.</param>
    /// <param name="ownUnit">From the cell's row, if it has one.</param>
    public decimal? Read(Cell cell, Measure? ownUnit = null)
    {
        var unit = ownUnit ?? _known;
        var isBare = DurationParser.IsBare(cell.Value);
        if (isBare && unit?.Period is { } period)
        {
            var cause = $"the unit '{period}' has no fixed working length; give minutes or hours";
            findings.Refuse(sheet, ownUnit is null ? stated.Cell : cell, cause);
            return null;
        }

        if (unit is { Minutes: < Units.Hour, IsMinutesAndSeconds: false }
            && DurationParser.LeadingPartOfClock(cell.Value) >= DoubtfulHours)
        {
            _doubtfulClocks.Add(cell);
        }

        return findings.Read<decimal?>(sheet, cell, value =>
            isBare && unit is null ? Assume(cell) : _parser.Parse(value, unit ?? Measure.None));
    }

    /// <summary>Call when all is read.</summary>
    /// <param name="subject">Such as "Durations".</param>
    /// <param name="evidence">Why minutes are unlikely, if they are.</param>
    public void Report(string subject, string? evidence)
    {
        if (_doubtfulClocks is [var clock, ..])
        {
            var cause = $"'{clock.Text}' was taken for hours and minutes; head it (mm:ss) for minutes and seconds";
            findings.Warn(Findings.At(sheet, _doubtfulClocks, cause), Doubt.Times);
        }

        if (FirstAssumed is not { } first)
        {
            return;
        }

        if (stated.Unclear is { } unclear)
        {
            var cause = $"'{unclear}' is no unit that is understood here, so the numbers were taken for minutes";
            findings.Warn(sheet.Error(stated.Cell, $"{cause}; settle it with --unit"));
        }
        else if (evidence is not null)
        {
            var cause = $"'{first.Text}' has no unit and was taken for minutes, though {evidence}; {HowToSay}";
            findings.Warn(sheet.Error(first, cause));
        }
        else
        {
            findings.Note($"{subject} have no unit and were read as minutes (--unit changes that).");
        }
    }

    /// <summary>Whole numbers are taken as minutes, but 1.5 is far more likely to be hours.</summary>
    private decimal Assume(Cell cell)
    {
        var minutes = _parser.Parse(cell.Value, Measure.None);
        if (minutes > 0)
        {
            FirstAssumed ??= cell;
            LongestAssumed = Math.Max(LongestAssumed, minutes);
        }

        return minutes % 1 == 0
            ? minutes
            : throw new InputException($"'{cell.Text}' could be minutes or hours; {HowToSay}");
    }
}
