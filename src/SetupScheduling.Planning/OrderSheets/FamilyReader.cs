using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Changeovers;
using SetupScheduling.Planning.Columns;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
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
        var cells = own.Select(facet => row[facet.Column.Index]);
        var faulty = cells.Where(cell => cell.IsEmpty || cell.Value.Fault is not null).ToList();
        faulty.ForEach(cell => findings.Refuse(table.Sheet, cell, cell.Value.Fault ?? "the family is missing"));
        return faulty.Count == 0 && changeovers.FamilyOf(row) is { Length: > 0 } family ? family : null;
    }

    /// <param name="orders">With their families.</param>
    /// <param name="lineNames">Also those that are not planned.</param>
    public List<LineOrders> Group(IEnumerable<BookedOrder> orders, IReadOnlyList<string> lineNames)
    {
        var current = changeovers is null ? null : new CurrentFamilies(changeovers, lineNames, findings);
        List<LineOrders> lines =
            [.. orders.GroupBy(order => order.Line, (name, own) => new LineOrders(name, [.. own], current?.Of(name)))];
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

        lines.ForEach(line => findings.Try(() => RequireTimes(changeovers, line)));
        return lines;
    }

    private ChangeoverTimes RequireTimes(SheetChangeovers known, LineOrders line)
    {
        var families = line.Families();
        return families.Count <= Instance.MaxSetupTableSize
            ? known.Between(line.Name, line.CurrentFamily is { } current ? [.. families, current] : families, families)
            : throw table.Sheet.Fault(
                $"there are {families.Count} families, but the limit is {Instance.MaxSetupTableSize}");
    }
}
