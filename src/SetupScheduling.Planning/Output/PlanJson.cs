using System.Text.Json;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Planning.Output;

/// <summary>The result JSON of docs/command-line.md. Scripts depend on these names.</summary>
internal sealed class PlanJson(Utf8JsonWriter json)
{
    public static void Write(PlanContent plan, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        new PlanJson(json).WriteFields(plan);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    /// <summary>
    /// A solver's invalid order stays out of the usual fields, so that no script takes it for a plan.
    /// </summary>
    private static bool IsShown(PlanContent plan) => plan.IsValid || plan.Worst is null;

    private void WriteFields(PlanContent plan)
    {
        WriteFigures(plan);
        if (plan.Worst is not null)
        {
            json.Texts("notes", plan.Notes.Concat(plan.Remarks));
        }

        json.Texts("warnings", plan.Warnings);
        var shown = IsShown(plan) ? plan.Jobs : [];
        json.Texts("sequence", shown.Select(job => job.Id));
        json.Objects("jobs", shown, job => WriteJob(job, plan.Book?.Carried ?? []));
        if (!IsShown(plan))
        {
            json.Texts("closestSequence", plan.Jobs.Select(job => job.Id));
        }

        var violations = plan.Lines.SelectMany(line => line.Schedule.Violations, (line, broken) => (line.Name, broken));
        json.Objects("violations", violations, violation => WriteViolation(violation.Name, violation.broken));
        if (plan.Lines[0].Name is not null)
        {
            json.Objects("lines", plan.Lines, line => WriteLine(plan.Only(line)));
        }

        if (plan.Changes is { } changes && IsShown(plan))
        {
            WriteChanges(changes);
        }
    }

    private void WriteFigures(PlanContent plan)
    {
        var isShown = IsShown(plan);
        json.WriteString("status", plan.Status);
        json.Number("objective", isShown ? plan.ObjectiveValue : null);
        json.Number("weightedTardiness", isShown ? plan.WeightedTardiness : null);
        json.Number("totalSetup", isShown ? plan.TotalSetup : null);
        if (plan.Worst is not { } result)
        {
            return;
        }

        json.Number("lowerBound", plan.LowerBound);
        json.Share("gap", plan.Gap);
        json.Number("setupLowerBound", plan.SetupLowerBound);
        json.Share("setupGap", plan.SetupGap);
        json.WriteString("stopReason", PlanContent.NameOf(result.StopReason));
        json.WriteNumber("seed", result.Seed);
        json.WriteNumber("generations", plan.Lines.Sum(line => line.Result!.Generations));
        json.WriteNumber("elapsedSeconds", Math.Round(plan.Elapsed.TotalSeconds, 6));
    }

    private void WriteLine(PlanContent line)
    {
        json.WriteString("line", line.Lines[0].Name);
        WriteFigures(line);
        json.Texts("sequence", IsShown(line) ? line.Jobs.Select(job => job.Id) : []);
    }

    private void WriteJob(PlannedJob job, IReadOnlyList<CarriedColumn> carried)
    {
        var times = job.Times;
        json.WriteString("id", job.Id);
        json.WriteNumber("setupStart", times.SetupStart);
        json.WriteNumber("start", times.Start);
        json.WriteNumber("end", times.End);
        json.WriteNumber("tardiness", times.Tardiness);
        json.WriteNumber("setup", times.Setup);
        json.TextIfAny("family", times.Job.Family);
        json.TextIfAny("line", job.Line);
        json.TimeIfAny("setupStartTime", job.SetupStartsAt.Wall);
        json.TimeIfAny("startTime", job.StartsAt.Wall);
        json.TimeIfAny("endTime", job.EndsAt.Wall);
        json.DateIfAny("dueTime", job.Due);
        json.DateIfAny("previousStartTime", job.PreviousStart);
        json.TextIfAny("dueDay", job.DueAt?.Wall is { HasTime: false } day ? day.ToString() : null);
        if (carried.Count == 0)
        {
            return;
        }

        json.WriteStartObject("columns");
        var taken = new HashSet<string>();
        foreach (var (header, value) in carried.Select(column => column.Header).Zip(job.Order?.Carried ?? []))
        {
            json.WriteString(taken.Add(header.Text) ? header.Text : $"{header.Text} ({header.Address})", value.Text);
        }

        json.WriteEndObject();
    }

    private void WriteChanges(PlanChanges changes)
    {
        json.WriteStartObject("changes");
        json.TimeIfAny("now", changes.Handover.Now);
        json.Texts("moved", changes.Moved.Select(job => job.Id));
        json.Texts("new", changes.Added.Select(job => job.Id));
        json.Texts("becameLate", changes.BecameLate.Select(job => job.Id));
        json.Texts("finished", changes.Finished);
        json.Texts("removed", changes.Removed);
        json.Objects("machines", changes.Handover.Lines, state =>
        {
            json.TextIfAny("line", state.Line);
            json.TextIfAny("lastRun", state.LastRun);
            json.TextIfAny("setUpFor", state.SetUpFor);
            json.TimeIfAny("freeFrom", state.FreeFrom);
            json.Texts("done", state.Done);
        });
        json.WriteEndObject();
    }

    private void WriteViolation(string? line, Violation violation)
    {
        json.WriteString("rule", PlanContent.NameOf(violation.Rule));
        json.WriteString("job", violation.Job.Id);
        json.WriteString("message", violation.Message);
        json.TextIfAny("line", line);
    }
}
