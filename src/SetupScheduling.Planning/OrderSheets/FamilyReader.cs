using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Changeovers;
using SetupScheduling.Planning.Columns;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.PlantTables;
using SetupScheduling.Planning.Reading;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.OrderSheets;

/// <summary>Gives the orders their families, and groups them into lines for which every changeover is known.</summary>
internal sealed class FamilyReader(Table table, OrderColumns columns, SheetChangeovers? changeovers, Findings findings)
{
    /// <summary>The changeovers decide which column is the family. One of several attributes is not it.</summary>
    public void SettleColumn()
    {
        var former = columns[OrderField.Family];
        if (changeovers is not null)
        {
            var isOwnColumn = changeovers.Facets is [var only] && only.Column != columns[OrderField.Id];
            columns[OrderField.Family] = isOwnColumn ? changeovers.Facets[0].Column : null;
        }

        // A plan's own family is worked out anew.
        if (columns.IsPlan && former is { Text: PlanHeaders.Family } && columns.IsFree(former))
        {
            columns.Results.Add(former);
        }
    }

    public string? FamilyOf(Row row)
    {
        if (changeovers is null)
        {
            return columns[OrderField.Family] is { } label && row[label.Index] is { IsEmpty: false } cell
                ? cell.Text
                : null;
        }

        var own = changeovers.Facets.Where(facet => facet.Column != columns[OrderField.Id]);
        var faulty = own.Select(facet => facet.Column)
            .Where(column => row[column.Index] is { IsEmpty: true } or { Value.Fault: not null })
            .ToList();
        foreach (var column in faulty)
        {
            var (sheet, cells) = (table with { Rows = [row] }).Origin(column);
            cells.ToList().ForEach(cell => findings.Refuse(sheet, cell, cell.Value.Fault ?? "the family is missing"));
        }

        return faulty.Count == 0 && changeovers.FamilyOf(row) is { Length: > 0 } family ? family : null;
    }

    /// <param name="orders">With their families.</param>
    /// <param name="rows">Knows the machines.</param>
    /// <param name="machines">Their table, if any.</param>
    public List<LineOrders> Group(IEnumerable<BookedOrder> orders, LineRows rows, MachineTable? machines)
    {
        var current = changeovers is null ? null : new CurrentFamilies(changeovers, rows.Names, findings);
        foreach (var (line, cell) in current is null ? [] : machines?.CurrentFamilies ?? [])
        {
            findings.Read(machines!.Table.Sheet, cell, value => current!.TryAdd(line, value.Text));
        }

        var lines = BookContent.Group(orders, rows.Wanted is { } only ? [only] : rows.Names, name => current?.Of(name));
        if (changeovers is null)
        {
            findings.Note("No changeovers are given (--setups), so they take no time.");
            return findings.Options.CurrentFamily is null
                ? lines
                : throw new InputException("a current family needs changeovers; give them with --setups");
        }

        if (findings.Options.EarlierPlan is null && lines.Exists(line => line.CurrentFamily is null))
        {
            findings.Note(BookContent.NoCurrentFamily);
        }

        foreach (var facet in changeovers.Facets)
        {
            Typos.Report(facet, findings);
        }

        lines.ForEach(line => findings.Try(() => RequireTimes(changeovers, line, lines)));
        WarnOfUnknownLines(changeovers, rows);
        return lines;
    }

    /// <summary>A machine whose name is misspelt in the changeovers would get the common times in silence.</summary>
    private void WarnOfUnknownLines(SheetChangeovers known, LineRows rows)
    {
        var tables = known.Facets.SelectMany(facet => facet.Tables).Where(own => own.Line is not null).ToList();
        var without = rows.Names.Except(tables.Select(own => own.Line), StringComparer.OrdinalIgnoreCase).ToList();
        var stray = tables.Find(own => !rows.IsKnown(own.Line!));
        if (rows.IsListComplete && stray is not null && without.Count > 0)
        {
            var cause = $"'{stray.Line}' is none of the machines, and '{without[0]}' has no changeovers of its own";
            findings.Warn(stray.Sheet.Error(cause), Doubt.Typos);
        }
    }

    private ChangeoverTimes RequireTimes(SheetChangeovers known, LineOrders line, List<LineOrders> lines)
    {
        var families = BookContent.FamiliesOn(line, lines);
        return families.Count <= Instance.MaxSetupTableSize
            ? known.Between(line.Name, line.CurrentFamily is { } current ? [.. families, current] : families, families)
            : throw table.Sheet.Fault(
                $"there are {families.Count} families, but the limit is {Instance.MaxSetupTableSize}");
    }
}
