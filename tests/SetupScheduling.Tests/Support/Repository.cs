namespace SetupScheduling.Tests;

/// <summary>Finds the checkout's files, and the public benchmarks if they are there.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Data { get; } =
        Environment.GetEnvironmentVariable("SETUPSCHED_DATA") ?? Path.Join(Root, "..", "shared", "data");

    public static string Case(string name) => Path.Join(Root, "tests", "SetupScheduling.Tests", "Cases", name);

    public static string PaintLine(string name) => Path.Join(Root, "examples", "paint-line", name);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "SetupScheduling.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>A test that is skipped without the public benchmarks.</summary>
public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Directory.Exists(Path.Join(Repository.Data, "wtsds"))
        ? null
        : "The public benchmarks are not here; set SETUPSCHED_DATA.";
}
