using SetupScheduling.Planning.Language;
using SetupScheduling.Planning.Plans;

namespace SetupScheduling.Cli.Terminal;

/// <summary>A plan for people: each line's jobs, then the figures, and what is known about them.</summary>
internal sealed class PlanText(PlanContent plan, TextWriter output, bool isTerminal)
{
    private const int LabelWidth = 20;
    private const int MostNamed = 10;

    public void Write()
    {
        // A solver's invalid order is no plan, but one that was given is shown with what it breaks.
        if (plan.IsValid || plan.Worst is null)
        {
            WriteJobs();
            WriteChanges();
            WriteCosts();
        }

        if (plan.Worst is { } result)
        {
            Figure(
                "Status", $"{plan.Status} ({ReasonOf(result)}, {plan.Elapsed.TotalSeconds:F2} s, seed {result.Seed})");
            WriteLines(plan.Proof() is { } proof ? [proof, .. plan.Notes] : plan.Notes);
        }
        else
        {
            output.WriteLine(plan.IsValid ? "Every rule is obeyed." : "Broken rules:");
            WriteLines(plan.Notes.Select(note => $"  {note}"));
        }

        WriteLines(plan.Remarks);
    }

    private static string ReasonOf(SolveResult result) => result.StopReason switch
    {
        StopReason.Proven => "proven",
        StopReason.Converged => "no more progress",
        StopReason.TimeLimit => "time limit",
        StopReason.GenerationLimit => "generation limit",
        StopReason.Target => "target reached",
        StopReason.GapLimit => "gap reached",
        _ => "interrupted",
    };

    private void WriteJobs()
    {
        foreach (var line in plan.Lines)
        {
            if (plan.HasSeveralLines)
            {
                var late = line.Jobs.Count(job => job.IsLate);
                var setup = plan.Length(line.Schedule.TotalSetup);
                WriteLines([$"{line.Name}: {Say.Count(line.Jobs.Count, "job")}, {late} late, {setup} of setup"]);
            }

            new JobTable(plan, line).Write(output, isTerminal);
        }
    }

    private void WriteChanges()
    {
        foreach (var (label, ids) in plan.Changes?.Summary() ?? [])
        {
            Figure(label, $"{Streams.Printable(Say.List(ids, MostNamed))}");
        }
    }

    /// <summary>The plain number comes first, for scripts.</summary>
    private void WriteCosts()
    {
        var inHours = Say.Length(plan.TotalSetup) is var length && length.Contains('h') ? $" ({length})" : "";
        var setup = plan.Book is null ? "" : $" min{inHours}";
        if (plan.Goal.Custom is not null)
        {
            Figure("Objective", $"{plan.ObjectiveValue:0.######} ({plan.Goal.Words})");
        }

        Figure("Weighted tardiness", $"{plan.WeightedTardiness:0.######}");
        Figure("Total setup", $"{plan.TotalSetup}{setup}");
        Figure("Late jobs", $"{plan.Jobs.Count(job => job.IsLate)} of {plan.Jobs.Count()}");
    }

    private void Figure(string label, FormattableString value) =>
        output.WriteLine($"{label}:".PadRight(LabelWidth) + FormattableString.Invariant(value));

    private void WriteLines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            output.WriteLine(Streams.Printable(line));
        }
    }
}
