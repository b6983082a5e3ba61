using SetupScheduling.Planning.Output;
using SetupScheduling.Planning.Report;

namespace SetupScheduling.Planning;

/// <summary>
/// A result as people and other programs want it: CSV, xlsx, JSON or an HTML report. With an order book it has real dates
/// and the sheet's other columns. Users' text stays text in every format. The writers leave their stream open. Immutable and thread-safe.
/// </summary>
public sealed class Plan
{
    /// <summary>Pairs a solver's result with the sheet that it came from, if any.</summary>
    /// <exception cref="ArgumentException">The result is for other jobs than the order book's.</exception>
    public Plan(SolveResult result, OrderBook? orders = null)
        : this((result ?? throw new ArgumentNullException(nameof(result))).Schedule, orders) => Result = result;

    /// <summary>Pairs a given schedule with the sheet that it came from, if any. Its outputs say nothing of a search.</summary>
    /// <exception cref="ArgumentException">The schedule is for other jobs than the order book's.</exception>
    public Plan(Schedule schedule, OrderBook? orders = null)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        if (orders is not null && !orders.Instance.Jobs.SequenceEqual(schedule.Instance.Jobs))
        {
            throw new ArgumentException("The schedule is not for this order book.", nameof(orders));
        }

        (Schedule, Orders) = (schedule, orders);
        var jobs = new PlannedJob[schedule.Jobs.Count];
        for (var position = 0; position < jobs.Length; position++)
        {
            jobs[position] = new PlannedJob(schedule.Jobs[position], orders?.Orders[schedule.Sequence[position]], Calendar);
        }

        Jobs = Array.AsReadOnly(jobs);
    }

    /// <summary>The jobs in running order, with their dates.</summary>
    public IReadOnlyList<PlannedJob> Jobs { get; }

    internal Schedule Schedule { get; }

    internal SolveResult? Result { get; }

    internal OrderBook? Orders { get; }

    internal WorkingCalendar? Calendar => Orders?.Calendar;

    /// <summary>Writes one row per job as UTF-8 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    /// <exception cref="InvalidOperationException">The schedule breaks a hard rule, which a table could not show.</exception>
    public void WriteCsv(Stream stream) => PlanCsv.Write(new PlanTable(this), stream);

    /// <summary>Writes a workbook with one row per job.</summary>
    /// <exception cref="InvalidOperationException">The schedule breaks a hard rule, which a table could not show.</exception>
    public void WriteXlsx(Stream stream) => PlanWorkbook.Write(new PlanTable(this), stream);

    /// <summary>Writes the JSON object that the command line prints.</summary>
    public void WriteJson(Stream stream) => PlanJson.Write(this, stream);

    /// <summary>Writes one HTML page that needs no other file, script or network: Gantt chart, late jobs, savings and convergence.</summary>
    public void WriteReport(Stream stream) => HtmlReport.Write(this, stream);
}
