using SetupScheduling.Planning.Sheets;

namespace SetupScheduling.Planning.Orders;

/// <summary>Builds the setup matrix of the families that the orders use. Without a family column, each order is its own family.</summary>
internal static class FamilySetups
{
    /// <summary>Returns the orders with one spelling for each family.</summary>
    public static List<Order> Apply(InstanceBuilder builder, Sheet sheet, OrderColumns columns, List<Order> orders, ChangeoverSheet changeovers, SheetContext context)
    {
        var column = (columns[OrderField.Family] ?? columns[OrderField.Id])!.Value.Column;
        context.Errors.AddRange(orders.Select(order => order.Row[column]).Where(cell => cell.IsEmpty && columns[OrderField.Family] is not null).Select(cell => sheet.Error(cell, "the family is missing")));
        var firstCells = orders.Select(order => order.Row[column]).Where(cell => !cell.IsEmpty).DistinctBy(cell => cell.Text, StringComparer.OrdinalIgnoreCase).ToList();
        if (firstCells.Count > Instance.MaxSetupTableSize)
        {
            throw new InputException([sheet.Error($"there are {firstCells.Count} families, but the limit is {Instance.MaxSetupTableSize}")]);
        }

        var families = firstCells.ConvertAll(cell => cell.Text);
        var current = context.Options.CurrentFamily is { } name ? Cell.Clean(name) : null;
        if (current is null)
        {
            context.Notes.Add("The first order needs no changeover, since no current family is given (--current-family).");
        }
        else if (!changeovers.Mentions(current) && !families.Contains(current, StringComparer.OrdinalIgnoreCase) && !changeovers.Mentions("*"))
        {
            context.Errors.Add(changeovers.Sheet.Error($"the current family '{current}' is not in this sheet"));
            current = null;
        }

        var missing = new List<(string From, string To)>();
        long? Time(string from, string to)
        {
            if (!changeovers.TryFind(from, to, out var minutes))
            {
                missing.Add((from, to));
            }

            return minutes;
        }

        builder.WithFamilySetups(families, [.. families.Select(from => families.ConvertAll(to => Time(from, to)))], current is null ? null : families.ConvertAll(to => Time(current, to)));

        // An unknown family would otherwise bury the reader under all of its pairs.
        var unknown = missing.Count == 0 || changeovers.Mentions("*") ? [] : firstCells.FindAll(cell => !changeovers.Mentions(cell.Text));
        var isUnknown = unknown.Select(cell => cell.Text).ToHashSet();
        context.Errors.AddRange(unknown.Select(cell => sheet.Error(cell, $"the changeovers from and to '{cell.Text}' are missing from {changeovers.Sheet.Name ?? changeovers.Sheet.File}")));
        context.Errors.AddRange(missing.Where(pair => !isUnknown.Contains(pair.From) && !isUnknown.Contains(pair.To)).Take(1000)
            .Select(pair => changeovers.Sheet.Error($"the changeover from '{pair.From}' to '{pair.To}' is missing")));

        var spelling = families.ToDictionary(family => family, StringComparer.OrdinalIgnoreCase);
        return orders.ConvertAll(order => order with { Job = order.Job with { Family = spelling.GetValueOrDefault(order.Row[column].Text) } });
    }
}
