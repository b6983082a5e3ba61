using SetupScheduling.Vectors;

namespace SetupScheduling.LocalSearch;

/// <summary>
/// Finds and applies the best move at a position of one sequence. The answer is the same at every vector width.
/// </summary>
internal abstract class MoveScan
{
    public abstract ReadOnlySpan<int> Sequence { get; }

    public abstract ReadOnlySpan<int> PositionOf { get; }

    /// <summary>Whether the cost on the loaded landscape is 0.</summary>
    public abstract bool IsAtZero { get; }

    public static MoveScan Create(ProblemData data, Landscape landscape, int vectorBits) =>
        (Landscape.FitsInt32(data), vectorBits) switch
        {
            (true, 512) => Create<int, Lanes512<int>>(data, landscape),
            (true, 256) => Create<int, Lanes256<int>>(data, landscape),
            (true, _) => Create<int, Lanes128<int>>(data, landscape),
            (false, 512) => Create<long, Lanes512<long>>(data, landscape),
            (false, 256) => Create<long, Lanes256<long>>(data, landscape),
            (false, _) => Create<long, Lanes128<long>>(data, landscape),
        };

    /// <summary>The sequence must obey precedences and, except on the repair landscape, every other rule.</summary>
    public abstract void Load(ReadOnlySpan<int> sequence, Landscape landscape);

    /// <summary>The best improving move whose first block starts at <paramref name="first"/>, or none.</summary>
    public abstract Move FindBest(int first, in Neighbourhood neighbourhood);

    public abstract void Apply(Move move);

    private static MoveScan Create<T, TLanes>(ProblemData data, Landscape landscape)
        where T : unmanaged, System.Numerics.IBinaryInteger<T>, System.Numerics.ISignedNumber<T>
        where TLanes : struct, ILanes<TLanes, T>
    {
        var line = new Timeline<T>(data, landscape);
        var pricer = new MovePricer<T, TLanes>(data, line);
        return line.HasRules
            ? new VectorScan<T, TLanes, WithRules>(data, line, pricer)
            : new VectorScan<T, TLanes, WithoutRules>(data, line, pricer);
    }

    /// <summary>
    /// As a type argument, compiles the handling of releases, deadlines and forbidden changeovers in.
    /// </summary>
    internal struct WithRules;

    internal struct WithoutRules;
}
