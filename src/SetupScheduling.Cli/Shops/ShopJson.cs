using System.Text.Json;
using SetupScheduling.Planning.Output;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Shops;

/// <summary>The result JSON of docs/command-line.md for a shop. Scripts depend on these names.</summary>
internal sealed class ShopJson(ShopOutcome outcome, Utf8JsonWriter json)
{
    private readonly ShopSchedule _schedule = outcome.Schedule;

    public static void Write(ShopOutcome outcome, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            new ShopJson(outcome, json).Write();
        }

        stream.WriteByte((byte)'\n');
    }

    private static IEnumerable<string> Ids(IEnumerable<ScheduledJob> jobs) => jobs.Select(entry => entry.Job.Id);

    private void Write()
    {
        json.WriteStartObject();
        json.WriteString("status", outcome.Status);
        WriteCosts(_schedule.ObjectiveValue, _schedule.WeightedTardiness, _schedule.TotalSetup);
        if (outcome.Result is { } result)
        {
            WriteSearch(result);
        }

        json.Texts("warnings", outcome.Warnings);
        var shown = outcome.IsShown ? _schedule.Machines : [];
        json.Texts("sequence", Ids(shown.SelectMany(machine => machine.Jobs)));
        var jobs = shown.SelectMany(machine => machine.Jobs, (machine, times) => (machine.Machine.Id, times));
        json.Objects("jobs", jobs, job => WriteJob(job.Id, job.times));
        if (!outcome.IsShown)
        {
            json.Texts("closestSequence", Ids(outcome.Jobs));
        }

        var violations = _schedule.Machines.SelectMany(part => part.Violations, (part, broken) => (part, broken));
        json.Objects("violations", violations, violation => WriteViolation(violation.part, violation.broken));
        json.Objects("lines", _schedule.Machines, WriteMachine);
        json.WriteEndObject();
    }

    private void WriteCosts(decimal? objective, long tardiness, long setup)
    {
        json.Number("objective", outcome.IsShown ? objective : null);
        json.Number("weightedTardiness", outcome.IsShown ? tardiness : null);
        json.Number("totalSetup", outcome.IsShown ? setup : null);
    }

    private void WriteSearch(ShopResult result)
    {
        json.Number("lowerBound", result.ObjectiveBound);
        json.Share("gap", result.Gap);
        json.Number("setupLowerBound", result.SetupLowerBound);
        json.Share("setupGap", result.SetupGap);
        json.WriteString("stopReason", PlanContent.NameOf(result.StopReason));
        json.WriteNumber("seed", result.Seed);
        json.WriteNumber("generations", result.Generations);
        json.WriteNumber("elapsedSeconds", Math.Round(result.Elapsed.TotalSeconds, 6));
        json.Texts("notes", result.Notes);
    }

    /// <summary>It has no status and no bound, since those only speak of the whole.</summary>
    private void WriteMachine(MachineSchedule machine)
    {
        json.WriteString("line", machine.Machine.Id);
        WriteCosts(ObjectiveOf(machine), machine.WeightedTardiness, machine.TotalSetup);
        json.Texts("sequence", outcome.IsShown ? Ids(machine.Jobs) : []);
        if (!outcome.IsShown)
        {
            json.Texts("closestSequence", Ids(machine.Jobs));
        }
    }

    private decimal ObjectiveOf(MachineSchedule machine) => _schedule.Shop.CustomObjective switch
    {
        MakespanObjective => machine.Jobs.Select(entry => entry.End).Append(0).Max(),
        MaxTardinessObjective => machine.Jobs.Select(entry => entry.Tardiness).Append(0).Max(),
        LateJobsObjective => machine.Jobs.Sum(entry => entry.Tardiness > 0 ? entry.Job.Weight : 0),
        TardinessPlusSetupObjective priced => machine.WeightedTardiness + (priced.SetupPrice * machine.TotalSetup),
        _ => machine.WeightedTardiness,
    };

    private void WriteJob(string machine, ScheduledJob times)
    {
        json.WriteString("id", times.Job.Id);
        json.WriteNumber("setupStart", times.SetupStart);
        json.WriteNumber("start", times.Start);
        json.WriteNumber("end", times.End);
        json.WriteNumber("tardiness", times.Tardiness);
        json.WriteNumber("setup", times.Setup);
        json.TextIfAny("family", times.Job.Family);
        json.WriteString("line", machine);
    }

    private void WriteViolation(MachineSchedule machine, Violation violation)
    {
        json.WriteString("rule", PlanContent.NameOf(violation.Rule));
        json.WriteString("job", violation.Job.Id);
        json.WriteString("message", violation.Message);
        json.WriteString("line", machine.Machine.Id);
    }
}
