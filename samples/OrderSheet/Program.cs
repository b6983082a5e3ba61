using SetupScheduling.Formats;
using SetupScheduling.Planning;

var folder = args is [var given, ..] ? given : "examples/paint-line";

var reader = new OrderSheetReader(new SheetOptions
{
    Changeovers = InputFile.Open(Path.Join(folder, "changeovers.csv")),
    Calendar = new WorkingCalendar(new DateTime(2027, 1, 4, 6, 0, 0), "Mon-Fri 06:00-22:00"),
    CurrentFamily = "Red",
});
var orders = reader.ReadOrders(InputFile.Open(Path.Join(folder, "orders.csv")));
foreach (var warning in orders.Warnings)
    Console.Error.WriteLine(warning);

var plan = Planner.Solve(orders);
plan.WriteCsv(Console.OpenStandardOutput());

// Check the reading once, and keep options that read every later sheet the same way.
var inspection = reader.Inspect(InputFile.Open(Path.Join(folder, "orders.csv")));
foreach (var column in inspection.Tables[0].Columns)
    Console.Error.WriteLine($"{column.Header}: {column.Meaning ?? "not used"}");

var dailyReader = new OrderSheetReader(inspection.ToStatedOptions());
var sameOrders = dailyReader.ReadOrders(InputFile.Open(Path.Join(folder, "orders.csv")));
Console.Error.WriteLine($"Read as stated: {sameOrders.Instance.Jobs.Count} orders");
