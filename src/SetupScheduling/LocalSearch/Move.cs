namespace SetupScheduling.LocalSearch;

/// <summary>
/// Block A = [First, FirstEnd) and block B = [Second, End) change places.
/// Adjacent blocks make an <em>exchange</em>, which covers insertions of every length; two single jobs make a
/// <em>swap</em>.
/// </summary>
internal readonly record struct Move(int First, int FirstEnd, int Second, int End)
{
    public bool IsNone => End == 0;
}
