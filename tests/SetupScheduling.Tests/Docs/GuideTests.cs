using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SetupScheduling.Tests.Docs;

public class GuideTests
{
    /// <summary>In a process of its own, since the guide's paths count from the current folder.</summary>
    [Fact]
    public void The_planners_guide_prints_what_it_says()
    {
        using var scratch = new Scratch();
        foreach (var path in Directory.GetFiles(Repository.PaintLine("")))
        {
            File.Copy(path, scratch[Path.GetFileName(path)], overwrite: true);
        }

        var guide = File.ReadAllText(Path.Join(Repository.Root, "docs", "two-days.md")).ReplaceLineEndings("\n");
        var steps = Regex.Matches(
            guide, "^    setupsched (.*?)\n\n```\n(.*?)\n```", RegexOptions.Singleline | RegexOptions.Multiline);
        Assert.Equal(6, steps.Count);
        foreach (Match step in steps)
        {
            var tool = Path.Join(AppContext.BaseDirectory, "SetupScheduling.Cli.dll");
            string[] arguments = [tool, .. Tool.Words(step.Groups[1].Value), "--strict"];
            using var process = Process.Start(new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = scratch[""],
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            var printed = process.StandardOutput.ReadToEnd().ReplaceLineEndings("\n").Split('\n');
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, process.StandardError.ReadToEnd());
            Assert.All(step.Groups[2].Value.Split('\n'), line => Assert.Contains(line, printed));
        }
    }
}
