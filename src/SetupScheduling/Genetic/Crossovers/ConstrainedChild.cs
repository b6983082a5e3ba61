using SetupScheduling.Constraints;

namespace SetupScheduling.Genetic;

/// <summary>The last step of HCX and PCX: an engine tries to beat an individual under some precedences.</summary>
internal static class ConstrainedChild
{
    /// <summary>Sized so that the paper's 150 calls on 45 jobs take under a minute.</summary>
    public static RepairBudget DefaultBudget(IConstraintRepair engine) =>
        new() { Work = engine is CpSatEngine ? 110_000 : 800_000 };

    /// <summary>Returns whether the engine found something better. If not, the individual stands.</summary>
    public static bool Solve(
        IConstraintRepair engine,
        RepairBudget? budget,
        ReadOnlySpan<int> individual,
        IReadOnlyList<Precedence> precedences,
        bool areDirect,
        Span<int> child,
        GeneticContext context)
    {
        budget ??= DefaultBudget(engine);
        var request = new RepairRequest(context.Instance, individual.ToArray())
        {
            Precedences = areDirect ? [] : precedences,
            DirectPrecedences = areDirect ? precedences : [],
            Budget = budget with { Time = context.Stop.Within(budget.Time).Remaining },
            Seed = context.Random.Next(int.MaxValue),
        };
        var result = context.IsStopRequested ? RepairResult.RanOut : engine.Repair(request, context.Stop.Token);
        var answer = result.Checked(request, engine).Sequence;
        (answer is null ? individual : [.. answer]).CopyTo(child);
        return answer is not null;
    }
}
