namespace SetupScheduling;

/// <summary>One fault in the input. Immutable.</summary>
/// <param name="File">The file's name, or null when the input came from code.</param>
/// <param name="Place">Where in the file, such as "line 3" or "cell B7"; null for the file as a whole.</param>
/// <param name="Cause">What is wrong and, where known, how to put it right.</param>
public sealed record InputError(string? File, string? Place, string Cause)
{
    /// <summary>Formats the error as "file, place: cause".</summary>
    public override string ToString() => (File, Place) switch
    {
        (null, null) => Cause,
        (null, _) or (_, null) => $"{File}{Place}: {Cause}",
        _ => $"{File}, {Place}: {Cause}",
    };
}
