namespace SetupScheduling.LocalSearch;

/// <summary>Which moves a scan looks at.</summary>
/// <param name="Reach">The longest block.</param>
/// <param name="ShortBlock">The longest second block behind a first block of more than a few jobs or batches.</param>
/// <param name="Filtered">Whether the new arc into the second block has to be a short one.</param>
/// <param name="Swaps">Whether two single jobs may swap as well.</param>
/// <param name="AcceptTies">Whether equal cost with less total setup counts as better.</param>
internal readonly record struct Neighbourhood(int Reach, int ShortBlock, bool Filtered, bool Swaps, bool AcceptTies = true)
{
    /// <summary>Up to this many jobs, blocks of any length are exchanged.</summary>
    public const int SmallSize = 100;

    /// <summary>Every exchange and every swap.</summary>
    public static Neighbourhood Complete => new(Instance.MaxJobs, Instance.MaxJobs, Filtered: false, Swaps: true);

    /// <summary>
    /// The moves that most often pay. Swaps are among them where jobs share setups, since a swap can then leave those
    /// alone. A job must be able to reach the next batch of its family, which is further off when there are many.
    /// </summary>
    public static Neighbourhood Quick(Instance instance) => instance.Data.Count <= SmallSize
        ? Complete with { Filtered = true, Swaps = instance.Data.Setups.Boundary < instance.Data.Count }
        : new(Math.Clamp(50 * instance.Families.Count, 300, 2000), ShortBlock: 16, Filtered: true, Swaps: false);
}
