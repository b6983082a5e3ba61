using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Changeovers;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>Which machine each row is for. Names match in any letter case.</summary>
internal sealed class LineRows
{
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Column? _column;

    /// <summary>The texts that are no machines of their own, such as "TBD" and "Press 4 (tbc)".</summary>
    private readonly HashSet<string> _unassigned;

    public LineRows(Table table, Column? column, Findings findings)
    {
        _column = column;
        var cells = column is null ? [] : table.Cells(column);
        var written = cells.Select(cell => cell.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsUnconfirmed(string text) =>
            MachineNames.IsUnconfirmed(text) && written.Contains(MachineNames.BeforeRemark(text)!);
        _unassigned = written.Where(text => MachineNames.IsPlaceholder(text) || IsUnconfirmed(text))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var firstCells = cells.FindAll(cell => !_unassigned.Contains(cell.Text))
            .FindAll(cell => _spellings.TryAdd(cell.Text, cell.Text));
        var wanted = findings.Options.Line is { } line ? CellValue.Clean(line) : null;
        if (wanted is not null && column is null)
        {
            // The changeovers may still be by machine.
            _spellings[wanted] = wanted;
            findings.Warn(table.Sheet.Error(
                $"no column names a machine, so all orders were taken to be for '{wanted}'; "
                + "name it with --column line=HEADER"), Doubt.OneLine);
        }
        else if (wanted is not null && !_spellings.ContainsKey(wanted))
        {
            throw table.Sheet.Fault($"--line names '{wanted}', but the machines are {Say.List(Names, most: 50)}");
        }

        CheckNames(table, firstCells, findings);
        WarnOfUnassigned(table, findings);
        bool IsWanted(Row row) => wanted is null || wanted.Equals(Of(row), StringComparison.OrdinalIgnoreCase);
        Planned = table with { Rows = [.. table.Rows.Where(IsWanted)] };
        if (Planned.Rows.Count < table.Rows.Count)
        {
            findings.Note($"Left out for other machines: {Say.Count(table.Rows.Count - Planned.Rows.Count, "order")}.");
        }
    }

    /// <summary>Also those that are not planned.</summary>
    public IReadOnlyList<string> Names => [.. _spellings.Values];

    /// <summary>The rows of all lines, or of the one that was asked for.</summary>
    public Table Planned { get; }

    /// <summary>Where there is only one machine, it need not be repeated in every row.</summary>
    public string? Of(Row row) =>
        _spellings.Count == 1 ? _spellings.Values.First()
        : _column is null ? null
        : _spellings.GetValueOrDefault(NameIn(row[_column.Index].Text));

    private string NameIn(string text) => _unassigned.Contains(text) ? MachineNames.BeforeRemark(text) ?? "" : text;

    private void WarnOfUnassigned(Table table, Findings findings)
    {
        var rows = table.Rows.Where(row => _unassigned.Count > 0 && _unassigned.Contains(row[_column!.Index].Text));
        if (rows.Where(row => Of(row) is not null).ToList() is [var first, ..] planned)
        {
            var cells = planned.ConvertAll(row => row[_column!.Index]);
            var cause = $"'{cells[0].Text}' under '{_column!.Text}' was taken for the machine '{Of(first)}'";
            findings.Warn(Findings.At(table.Sheet, cells, cause), Doubt.Unassigned);
        }
    }

    private void CheckNames(Table table, List<Cell> firstCells, Findings findings)
    {
        if (_spellings.Count < 2)
        {
            return;
        }

        var missing = $"the machine is missing, and the sheet has several ({Say.List(Names)}); "
            + "fill it in, or plan all orders on one machine with --column line=";
        var faulty = table.Rows.Where(row => Of(row) is null || row[_column!.Index].Value.Fault is not null);
        foreach (var cell in faulty.Select(row => row[_column!.Index]))
        {
            findings.Refuse(table.Sheet, cell, cell.Value.Fault ?? missing);
        }

        bool HasRemark(Cell cell) => MachineNames.BeforeRemark(cell.Text) is { } name && _spellings.ContainsKey(name);
        if (firstCells.FindAll(HasRemark) is [var first, ..] remarked)
        {
            var cause = $"'{first.Text}' was taken for another machine than '{MachineNames.BeforeRemark(first.Text)}'";
            findings.Warn(Findings.At(table.Sheet, remarked, cause), Doubt.Typos);
        }

        // Machines are often a letter apart, so only another spelling of the same letters counts.
        var respelt = firstCells.Except(firstCells.DistinctBy(cell => Words.Key(cell.Text))).ToList();
        Typos.Report(table.Sheet, respelt, Names, "was taken for a machine of its own", findings);
    }
}
