using System.Text.RegularExpressions;

namespace SetupScheduling.Tests.Docs;

public class SnippetTests
{
    /// <summary>The samples are built and run, so code that stands in one of them compiles.</summary>
    [Fact]
    public void All_code_in_the_docs_comes_from_a_sample()
    {
        static string Squeeze(string code) => Regex.Replace(code, @"\s+", " ").Trim();
        var samples = Directory.GetDirectories(Path.Join(Repository.Root, "samples"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.cs"))
            .Select(path => Squeeze(File.ReadAllText(path)))
            .ToList();
        var snippets = Directory.GetFiles(Path.Join(Repository.Root, "docs"), "*.md")
            .Append(Path.Join(Repository.Root, "README.md"))
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), "```csharp(.*?)```", RegexOptions.Singleline))
            .Select(match => Squeeze(match.Groups[1].Value))
            .ToList();
        Assert.NotEmpty(snippets);
        Assert.All(
            snippets,
            snippet => Assert.Contains(samples, sample => sample.Contains(snippet, StringComparison.Ordinal)));
    }
}
