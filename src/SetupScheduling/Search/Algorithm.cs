using SetupScheduling.Search;

namespace SetupScheduling;

/// <summary>
/// A way of searching, for <see cref="SolveOptions.Algorithm"/>. Immutable, and reusable across solves and threads.
/// <c>Algorithms</c> has the ready ones, and <c>GeneticAlgorithmBuilder</c> composes more.
/// </summary>
public abstract class Algorithm
{
    private protected Algorithm()
    {
    }

    /// <summary>Applies when the caller limits neither time nor generations.</summary>
    internal virtual TimeSpan DefaultTimeLimit => TimeSpan.FromSeconds(60);

    /// <summary>Whether a generation limit ends it, so that it needs no time limit.</summary>
    internal virtual bool CountsGenerations => false;

    /// <summary>Null for none.</summary>
    internal TimeSpan? TimeLimitOf(SolveOptions options)
    {
        var endsByGenerations = options.Generations is not null && CountsGenerations;
        return options.TimeLimit ?? (endsByGenerations ? null : DefaultTimeLimit);
    }

    /// <summary>False where a caller's own parts run, which may know the jobs by their indices.</summary>
    internal virtual bool MaySeeOnlyOpenJobs(Instance instance) => true;

    /// <summary>
    /// Offers what it finds to the run, and returns why it ended, unless the run's own signal says so.
    /// </summary>
    internal abstract StopReason Run(SearchRun run);
}
