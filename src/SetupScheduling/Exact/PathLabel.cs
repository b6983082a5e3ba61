using System.Runtime.CompilerServices;

namespace SetupScheduling.Exact;

/// <summary>
/// The two cheapest paths to (or from) a node that differ in their neighbouring job,
/// which is enough to keep out every 2-cycle.
/// </summary>
internal struct PathLabel
{
    /// <summary>Far above any cost, and safe to add to itself.</summary>
    public const long Infinite = 1L << 61;

    public long Best;
    public long Second;
    public int Via;

    public static PathLabel Unreached => new() { Best = Infinite, Second = Infinite, Via = -1 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Avoiding(int job) => Via == job ? Second : Best;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Relax(long cost, int via)
    {
        if (cost < Best)
        {
            Second = Via == via ? Second : Best;
            Best = cost;
            Via = via;
        }
        else if (cost < Second && via != Via)
        {
            Second = cost;
        }
    }
}
