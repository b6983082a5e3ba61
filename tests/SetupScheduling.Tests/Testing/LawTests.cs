using System.Runtime.InteropServices;
using FsCheck;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Tests.Testing;

public class LawTests
{
    private delegate void Make(Span<int> child, GeneticContext context);

    private static string Failure(Property law) => Assert.ThrowsAny<Exception>(() => law.Verify()).Message;

    private static void AssertBoth(string expected, Func<Make> broken)
    {
        Assert.Contains(expected, Failure(Laws.For((ICrossover)new Broken(broken()))), StringComparison.Ordinal);
        Assert.Contains(expected, Failure(Laws.For((IMutation)new Broken(broken()))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_repeated_job_breaks_the_permutation_law() =>
        AssertBoth("yields a permutation", () => (child, _) => child.Clear());

    [Fact]
    public void Writing_to_a_parent_is_caught() => AssertBoth("leaves its parents alone", () => (_, context) =>
    {
        var parent = context.Population[1];
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(parent), parent.Length).Reverse();
    });

    [Fact]
    public void A_random_source_of_its_own_is_caught() => AssertBoth("repeats under a seed", () =>
    {
        var own = new RandomSource(1);
        return (child, _) => own.Shuffle(child);
    });

    [Fact]
    public void Failing_on_tiny_inputs_is_caught() =>
        AssertBoth("IndexOutOfRange", () => (child, _) => (child[0], child[1]) = (child[1], child[0]));

    [Fact]
    public void The_counter_example_is_minimal()
    {
        var failure =
            Failure(Laws.For((IMutation)new Broken((child, _) => child[Math.Min(2, child.Length)..].Clear())));
        Assert.Matches("""Shrunk:\s+3 jobs, seed \d+, population \[0, 1, 2\] \[0, 1, 2\]""", failure);
        Assert.DoesNotContain(
            "due", failure[failure.IndexOf("Shrunk", StringComparison.Ordinal)..], StringComparison.Ordinal);
    }

    [Fact]
    public void Broken_engines_fail_each_of_their_laws()
    {
        var calls = 0;
        var honest = new DiscrepancyEngine();
        (string Law, Func<RepairRequest, CancellationToken, RepairResult> Repair)[] engines =
        [
            ("answers the request", (request, token) =>
                honest.Repair(new RepairRequest(request.Instance, request.Sequence), token) is { Sequence: { } found }
                    ? RepairResult.Improved(found)
                    : RepairResult.RanOut),
            ("proves only what is true", (_, _) => RepairResult.NoneBetter),
            ("repeats under a seed", (request, token) =>
                calls++ % 3 == 0 ? honest.Repair(request, token) : RepairResult.RanOut),
            ("returns when cancelled", (_, token) =>
                token.IsCancellationRequested ? throw new OperationCanceledException() : RepairResult.RanOut),
        ];
        Assert.All(engines, engine =>
            Assert.Contains(engine.Law, Failure(Laws.For(new BrokenEngine(engine.Repair))), StringComparison.Ordinal));
    }

    [Fact]
    public void Permutations_shrink_towards_the_sorted_one()
    {
        static bool Holds(int[] order) => order[0] == 0 || order.Index().Count(entry => entry.Index != entry.Item) < 2;
        Assert.Matches(@"Shrunk:\s+\[\|[1-5](; \d){5}\|\]", Failure(Prop.ForAll(Arbitraries.Permutations(6), Holds)));
    }

    private sealed class Broken(Make make) : ICrossover, IMutation
    {
        public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
        {
            first.CopyTo(child);
            make(child, context);
        }

        public void Mutate(Span<int> sequence, GeneticContext context) => make(sequence, context);
    }

    private sealed class BrokenEngine(Func<RepairRequest, CancellationToken, RepairResult> repair) : IConstraintRepair
    {
        public RepairResult Repair(RepairRequest request, CancellationToken cancellationToken) =>
            repair(request, cancellationToken);
    }
}
