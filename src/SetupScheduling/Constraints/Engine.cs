using SetupScheduling.Search;

namespace SetupScheduling.Constraints;

/// <summary>What the library needs of an engine beyond the public seam. Its own engines offer more.</summary>
internal interface IEngine : IConstraintRepair
{
    /// <summary>For one child. Sized so that the paper's 150 calls on 45 jobs take under a minute.</summary>
    long WorkPerChild => 800_000;

    /// <summary>Whether it ignores the given sequence, and so must not be helped by its cost either.</summary>
    bool IgnoresSequence => false;

    string Name => GetType().Name;

    /// <summary>Searches for a whole run, which may hear of each better sequence as it is found.</summary>
    RepairResult Search(RepairRequest request, StopSignal stop, SearchRun run) => Repair(request, stop.Token);
}

internal static class Engines
{
    public static IEngine Of(IConstraintRepair engine) => engine as IEngine ?? new UsersEngine(engine);

    /// <summary>
    /// Engines minimise tardiness. Under another objective they are asked for that, an answer only counts if it happens
    /// to be better, and nothing is proven.
    /// </summary>
    public static RepairResult ByTardiness(RepairRequest request, Func<RepairRequest, RepairResult> repair)
    {
        if (request.Instance.CustomObjective is null)
        {
            return repair(request);
        }

        var plain = new RepairRequest(request.Instance.WithObjective(request.Instance.Objective), request.Sequence)
        {
            Precedences = request.Precedences,
            DirectPrecedences = request.DirectPrecedences,
            Budget = request.Budget,
            Seed = request.Seed,
        };
        return repair(plain).Sequence is { } answer && request.IsAnsweredBy(answer)
            ? RepairResult.Improved(answer)
            : RepairResult.RanOut;
    }

    public static string CannotHonour(IEngine engine, IObjective objective) =>
        $"{engine.Name} minimises weighted tardiness, and cannot search for {objective.Name} or prove anything of it.";

    private sealed class UsersEngine(IConstraintRepair engine) : IEngine
    {
        public string Name => engine.GetType().Name;

        public RepairResult Repair(RepairRequest request, CancellationToken cancellationToken = default) =>
            engine.Repair(request, cancellationToken);
    }
}
