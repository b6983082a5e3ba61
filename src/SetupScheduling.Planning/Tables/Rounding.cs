using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Values;

namespace SetupScheduling.Planning.Tables;

/// <summary>Rounds a sheet's times to the plan's whole minutes, and tells how much that changed.</summary>
internal sealed class Rounding(Sheet sheet)
{
    /// <summary>Of all the time. Beyond it the plan is for other work than the sheet's.</summary>
    private const decimal ToleratedShare = 0.1m;

    private (Cell Cell, decimal Change) _largest;
    private decimal _total;
    private decimal _change;
    private int _count;

    public long Round(Cell cell, decimal minutes)
    {
        var rounded = DurationParser.Round(minutes);
        var change = Math.Abs(Math.Round(minutes, 6) - rounded);
        _total += minutes;
        _change += change;
        _count += change > 0 ? 1 : 0;
        _largest = change > _largest.Change ? (cell, change) : _largest;
        return rounded;
    }

    public void Report(Findings findings)
    {
        if (_change > ToleratedShare * _total)
        {
            var cause = $"a plan counts whole minutes, and rounding changed the times by {_change / _total * 100:0} %";
            findings.Warn(sheet.Error(_largest.Cell, cause), Doubt.Times);
        }
        else if (_count > 0)
        {
            findings.Note($"Rounded to whole minutes: {Say.Count(_count, "time")} in {sheet.Label}.");
        }
    }
}
