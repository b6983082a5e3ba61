using System.Globalization;

namespace SetupScheduling.Planning.Output;

/// <summary>A plan as rows of strings, numbers, dates and nulls, for the formats that are tables.</summary>
internal sealed class PlanTable
{
    public PlanTable(Plan plan)
    {
        if (!plan.Schedule.IsValid)
        {
            throw new InvalidOperationException("There is no valid schedule to write. The JSON and the report show why.");
        }

        var unit = plan.Orders is null ? "" : " (min)";
        var others = plan.Orders?.OtherColumns ?? [];
        Headers = ["Position", "Order", "Family", "Setup start", "Start", "End", "Due", $"Setup{unit}", $"Duration{unit}", $"Late{unit}", "Weight", .. others.Select(cell => cell.Text)];
        Rows = [.. plan.Jobs.Select((entry, position) => (object?[])
        [
            position + 1L,
            entry.Times.Job.Id,
            entry.Times.Job.Family,
            (object?)entry.SetupStart ?? entry.Times.SetupStart,
            (object?)entry.Start ?? entry.Times.Start,
            (object?)entry.End ?? entry.Times.End,
            (object?)entry.Due ?? entry.Times.Job.Due,
            entry.Times.Setup,
            entry.Times.Job.Duration,
            entry.Times.Tardiness,
            entry.Times.Job.Weight,
            .. others.Select(header => (object)entry.Order!.Row[header.Column]),
        ])];
    }

    public List<string> Headers { get; }

    /// <summary>A carried column holds its original cell.</summary>
    public List<object?[]> Rows { get; }

    public static string Format(object? value) => value switch
    {
        Sheets.Cell cell => cell.Text,
        DateTime date => date.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
