namespace SetupScheduling.Tests;

/// <summary>A test that is skipped without Chromium or Chrome on the path.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser is null ? "No chromium or google-chrome on the PATH." : null;

    public static string? Browser { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(
            _ => (string[])["chromium", "google-chrome", "chrome.exe"], (folder, name) => Path.Join(folder, name))
        .FirstOrDefault(File.Exists);
}
