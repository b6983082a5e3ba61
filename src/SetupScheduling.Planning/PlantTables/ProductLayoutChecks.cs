using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Tables;

namespace SetupScheduling.Planning.PlantTables;

/// <summary>Finds columns of the products that were not used, but may be part of the table's layout.</summary>
internal static class ProductLayoutChecks
{
    /// <summary>What an unused column may mean in the layout that the products have; null if nothing.</summary>
    public static string? DoubtOf(ProductTable products, Column column)
    {
        var marks = products.Table.Table.Values(column).Select(Marks.Read).ToList();
        var isLong = products is { HasRowForEachMachine: true, NamesLines: true };
        return MayBeAMachine(products, column) ? "may be a machine"
            : isLong && !marks.Contains(null) && marks.Contains(false) ? "may say which machines can make a product"
            : null;
    }

    /// <summary>A machine without a column, beside a column without a machine, is a misspelt header.</summary>
    public static void RefuseMisspeltColumn(ProductTable products, IReadOnlyList<string> listed)
    {
        var table = products.Table;
        var lacking = listed.Except(products.AllLines, StringComparer.OrdinalIgnoreCase).ToList();
        var stray = table.Free.Find(column => table.Table.Cells(column).Count > 0 && MayBeAMachine(products, column));
        if (products.IsWide && lacking.Count > 0 && stray is not null && table.MayGuess(Key.Lines))
        {
            var cause = $"'{stray.Text}' is no machine of --machines, and {Say.List(lacking)} has no column; "
                + $"correct the header, or name the columns with {table.Kind.TableFlag} \"{Key.Lines}=HEADER; HEADER\"";
            table.Findings.Refuse(table.Sheet, stray.Header, cause);
        }
    }

    /// <summary>Beside columns for machines, one that holds the same kind of values may be another machine.</summary>
    private static bool MayBeAMachine(ProductTable products, Column column)
    {
        var table = products.Table.Table;
        var hasRates = products.IsWide && products.Table.Trace.Stated.Columns[Key.Cells] != Key.Capable;
        var holdsMarks = table.Values(column).All(value => Marks.Read(value) is not null);
        var isPlainName = column.Heading.Measure.Amount is null || column.Heading.Measure.IsRate;
        var isAlike = hasRates ? isPlainName && MachineColumns.HoldsMarksOrNumbers(table, column) : holdsMarks;
        var givesNothingElse = !products.NamesLines && !products.WorkColumns.Any() && products.Family is null;
        return (products.IsWide && isAlike && !MachineColumns.HasOtherMeaning(column.Text))
            || (givesNothingElse && MachineColumns.HoldsMarksOrNumbers(table, column))
            || (!products.NamesLines && holdsMarks && MachineNames.LooksLikeOne(column.Text));
    }
}
