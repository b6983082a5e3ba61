namespace SetupScheduling.Planning.Cells;

/// <summary>What is wrong with a file as a whole, and so has no place in it.</summary>
internal static class FileFault
{
    public static InputException Of(string? file, string cause) => new([new InputError(file, null, cause)]);
}
