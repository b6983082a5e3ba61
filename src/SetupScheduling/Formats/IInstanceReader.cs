namespace SetupScheduling.Formats;

/// <summary>
/// Reads one file format. Pass your own to <see cref="InstanceFile.Read(string, IInstanceReader[])"/>.
/// </summary>
/// <remarks>Members added in later releases will have default implementations.</remarks>
public interface IInstanceReader
{
    /// <summary>Whether the content looks like this format. Should be quick, and true for a damaged file too.</summary>
    bool CanRead(InputFile file);

    /// <summary>Reads the instance.</summary>
    /// <exception cref="InputException">The content is faulty. Name the file, the place and the cause.</exception>
    Instance Read(InputFile file);
}
