using System.Globalization;
using System.Text;
using SetupScheduling.Planning.Cells;
using SetupScheduling.Planning.Language;

namespace SetupScheduling.Cli.Shops;

/// <summary>A shop's schedule in the columns of a plan, which evaluate reads again.</summary>
internal static class ShopCsv
{
    private static readonly string[] Headers =
    [
        PlanHeaders.Machine, PlanHeaders.Position, PlanHeaders.Order, PlanHeaders.Family, PlanHeaders.SetupStart,
        PlanHeaders.Start, PlanHeaders.End, PlanHeaders.Due, PlanHeaders.Setup, PlanHeaders.Duration, PlanHeaders.Late,
        PlanHeaders.Weight,
    ];

    public static void Write(ShopSchedule schedule, Stream stream)
    {
        // Without the byte-order mark, Excel takes UTF-8 for the local code page.
        using var writer = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true) { NewLine = "\r\n" };
        writer.WriteLine(string.Join(',', Headers));
        foreach (var machine in schedule.Machines)
        {
            foreach (var (place, times) in machine.Jobs.Index())
            {
                var job = times.Job;
                long?[] numbers =
                    [times.SetupStart, times.Start, times.End, job.Due, times.Setup, job.Duration, times.Tardiness];
                string[] names = [Text(machine.Machine.Id), Number(place + 1), Text(job.Id), Text(job.Family ?? "")];
                writer.WriteLine(string.Join(',', [.. names, .. numbers.Select(Number), Number(job.Weight)]));
            }
        }
    }

    private static string Number(long? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>The mark keeps a spreadsheet from running the text as a formula.</summary>
    private static string Text(string text) =>
        $"\"{TextMark.Add(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
