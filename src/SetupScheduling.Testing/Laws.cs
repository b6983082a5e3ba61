using FsCheck;
using FsCheck.Fluent;
using SetupScheduling.Constraints;
using SetupScheduling.Genetic;

namespace SetupScheduling.Testing;

/// <summary>
/// What the engine expects of every operator, as FsCheck properties. A failure names the law and shows a shrunk
/// <see cref="Scenario"/>; an exception is a failure too. Thread-safe.
/// </summary>
/// <example><c>[Fact] public void Obeys_the_laws() => Laws.For(new MyCrossover()).Verify();</c></example>
public static class Laws
{
    /// <summary>
    /// The child is a permutation, parents and population are left alone, and the same seed gives the same child.
    /// </summary>
    /// <param name="crossover">The operator.</param>
    /// <param name="scenarios">Default: up to 12 jobs, with all hard rules.</param>
    public static Property For(ICrossover crossover, Arbitrary<Scenario>? scenarios = null)
    {
        ArgumentNullException.ThrowIfNull(crossover);
        return Holding(scenarios ?? Arbitraries.Scenarios(), scenario => OperatorLaws.FindBreach(scenario, (child, context) =>
        {
            Array.Fill(child, -1);
            crossover.Cross(context.Population[0], context.Population[1], child, context);
        }));
    }

    /// <summary>
    /// The result is a permutation, the population is left alone, and the same seed gives the same result.
    /// </summary>
    /// <param name="mutation">The operator.</param>
    /// <param name="scenarios">Default: up to 12 jobs, with all hard rules.</param>
    public static Property For(IMutation mutation, Arbitrary<Scenario>? scenarios = null)
    {
        ArgumentNullException.ThrowIfNull(mutation);
        return Holding(scenarios ?? Arbitraries.Scenarios(), scenario => OperatorLaws.FindBreach(scenario, (child, context) => mutation.Mutate(child, context)));
    }

    /// <summary>
    /// An answer obeys the request, a proof agrees with exhaustive search, the same work budget gives the same answer,
    /// and cancellation does not throw.
    /// </summary>
    /// <param name="engine">The engine.</param>
    /// <param name="scenarios">
    /// Keep them under 9 jobs, since every order is tried. Default: up to 6 jobs, with all hard rules.
    /// </param>
    public static Property For(IConstraintRepair engine, Arbitrary<Scenario>? scenarios = null)
    {
        ArgumentNullException.ThrowIfNull(engine);
        return Holding(scenarios ?? Arbitraries.Scenarios(maxJobs: 6), scenario => EngineLaws.FindBreach(scenario, engine));
    }

    /// <summary>
    /// Checks a property on the same cases every time, and throws with the counter-example if it fails. Works in any
    /// test framework.
    /// </summary>
    /// <param name="property">A law, or any other FsCheck property.</param>
    /// <param name="cases">How many cases to try. Default: 200.</param>
    /// <param name="seed">Picks the cases. Default: 1.</param>
    public static void Verify(this Property property, int cases = 200, long seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cases);
        Check.One(Config.QuickThrowOnFailure.WithMaxTest(cases).WithQuietOnSuccess(true).WithReplay(unchecked((ulong)seed), 0x9E3779B97F4A7C15), property);
    }

    private static Property Holding(Arbitrary<Scenario> scenarios, Func<Scenario, string?> findBreach) =>
        Prop.ForAll(scenarios, scenario => findBreach(scenario) is { } breach ? false.Label(breach) : true.ToProperty());
}
