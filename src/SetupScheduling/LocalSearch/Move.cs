namespace SetupScheduling.LocalSearch;

/// <summary>
/// Block A = [First, FirstEnd) and block B = [Second, End) change places.
/// Adjacent blocks make an <em>exchange</em>, which covers insertions of every length; two single jobs make a
/// <em>swap</em>.
/// </summary>
internal readonly record struct Move(int First, int FirstEnd, int Second, int End)
{
    public bool IsNone => End == 0;

    /// <summary>The move that undoes this one. Its blocks end where this one has made new arcs.</summary>
    public Move Inverse => new(First, First + End - Second, End - (FirstEnd - First), End);

    public void Apply(Span<int> sequence) => Permutation.SwapBlocks(sequence, First, FirstEnd, Second, End);
}
