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
