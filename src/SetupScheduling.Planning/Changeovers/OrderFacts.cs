namespace SetupScheduling.Planning.Changeovers;

/// <summary>What reading a changeover table needs to know of the orders.</summary>
/// <param name="HasLines">False when they name no machine, so that a list's machines cannot count.</param>
/// <param name="DurationUnit">The minutes that their bare durations count.</param>
/// <param name="StarredNames">Their values that hold a star, such as the size 10*20, which are no patterns.</param>
internal sealed record OrderFacts(bool HasLines, decimal DurationUnit, IReadOnlySet<string> StarredNames);
