using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Solvers;

/// <summary>Limited by generations and gaps, never by time, so that a slow machine gives the same verdict.</summary>
public class PublicBenchmarkTests
{
    private static List<KnownInstance> Load(string set) => KnownInstance.LoadAll(Path.Join(Repository.Data, set));

    private static bool IsSmallOrLoose(KnownInstance known) => known.Number < 600 || known.Optimum < 300;

    private static bool Hits(KnownInstance known, SolveOptions options)
    {
        var result = Scheduler.Solve(known.Instance, options with { Target = known.Optimum, Threads = 1 });
        Assert.InRange(
            known.Optimum,
            result.LowerBound,
            Reference.Check(known.Instance, result.Schedule.Sequence)!.Value.Tardiness);
        return result.Schedule.WeightedTardiness == known.Optimum;
    }

    [DataFact]
    public void The_default_solves_all_of_ragatz() =>
        Assert.Equal(32, Load("ragatz").Count(known => Hits(known, new SolveOptions { Generations = 5000 })));

    [DataFact]
    public void The_default_solves_most_of_wtsds() =>
        Assert.InRange(Load("wtsds").Count(known => Hits(known, new SolveOptions { Generations = 2000 })), 95, 120);

    [DataFact]
    public void Hcx_solves_the_15_and_25_job_instances()
    {
        var hcx = GeneticPresets.PaperHcx(new DiscrepancyEngine()).Build();
        var options = new SolveOptions { Algorithm = hcx, Generations = 3000 };
        Assert.All(Load("ragatz").Take(16), known => Assert.True(Hits(known, options)));
    }

    [DataFact]
    public void Exact_proves_the_small_and_the_loose() => Assert.All(Load("ragatz").Where(IsSmallOrLoose), known =>
    {
        var result = Scheduler.Solve(
            known.Instance, new SolveOptions { Algorithm = Algorithms.Exact, TimeLimit = TimeSpan.FromHours(1) });
        Assert.Equal(
            (SolveStatus.Optimal, known.Optimum, known.Optimum),
            (result.Status, result.LowerBound, result.Schedule.WeightedTardiness));
    });
}
