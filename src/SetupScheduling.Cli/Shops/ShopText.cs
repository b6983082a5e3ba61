using SetupScheduling.Cli.Terminal;
using SetupScheduling.Planning;
using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Shops;

/// <summary>A shop's schedule for people: each machine's jobs, then the figures, and what is known of them.</summary>
internal sealed class ShopText(ShopOutcome outcome, TextWriter output, bool isTerminal)
{
    private readonly ShopSchedule _schedule = outcome.Schedule;
    private readonly string _measure = new Goal(outcome.Schedule.Shop.CustomObjective, WeightScale: 1).Words;

    public void Write()
    {
        if (outcome.IsShown)
        {
            _schedule.Machines.ToList().ForEach(WriteMachine);
            WriteCosts();
        }

        if (outcome.Result is { } result)
        {
            var reason = PlanText.ReasonOf(result.StopReason);
            output.Figure(
                "Status", $"{outcome.Status} ({reason}, {result.Elapsed.TotalSeconds:F2} s, seed {result.Seed})");
            output.Sentences(_schedule.IsValid ? [ProofOf(result), .. result.Notes] : result.Notes);
        }
        else
        {
            output.WriteLine(_schedule.IsValid ? "Every rule is obeyed." : "Broken rules:");
            output.Sentences(_schedule.Violations.Select(violation => $"  {violation}"));
        }
    }

    private static int CountLate(IEnumerable<ScheduledJob> jobs) => jobs.Count(entry => entry.Tardiness > 0);

    private void WriteMachine(MachineSchedule machine)
    {
        if (machine.Jobs.Count == 0)
        {
            output.Sentences([$"{machine.Machine.Id}: idle", ""]);
            return;
        }

        var (count, setup) = (Say.Count(machine.Jobs.Count, "job"), Say.Amount(machine.TotalSetup));
        output.Sentences([$"{machine.Machine.Id}: {count}, {CountLate(machine.Jobs)} late, {setup} of setup"]);
        new JobTable([.. machine.Jobs.Select(times => new PlannedJob(times, null, null))]).Write(output, isTerminal);
    }

    private void WriteCosts()
    {
        if (_schedule.Shop.CustomObjective is not null)
        {
            output.Figure("Objective", $"{_schedule.ObjectiveValue:0.######} ({_measure})");
        }

        output.Figure("Weighted tardiness", $"{_schedule.WeightedTardiness}");
        output.Figure("Total setup", $"{_schedule.TotalSetup}");
        output.Figure("Late jobs", $"{CountLate(outcome.Jobs)} of {_schedule.Shop.Jobs.Count}");
    }

    private string ProofOf(ShopResult result)
    {
        const string Open = "Whether a better plan exists is not proven";
        static string Within(double gap, string measure) =>
            $"It is proven that no plan saves more than {Say.Amount(Math.Ceiling((decimal)gap * 1000) / 10)} % "
            + $"of the {measure}.";
        return result switch
        {
            { Status: SolveStatus.Optimal } => "No better plan exists: that is proven.",
            { SetupGap: <= Wording.WidestTellingGap and double gap } =>
                $"No plan is less late. {Within(gap, "total setup")}",
            { Gap: 0 } => $"No plan has a lower {_measure}: that is proven. Ties may still be broken better.",
            { Gap: <= Wording.WidestTellingGap and double gap } => Within(gap, _measure),
            { ObjectiveBound: > 0 and decimal bound } =>
                $"{Open}, only that none has a {_measure} under {Say.Amount(bound)}.",
            _ => $"{Open}.",
        };
    }
}
