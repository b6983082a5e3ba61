using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SetupScheduling.Tests.Planning;

/// <summary>
/// The folders of Cases/sheets. Each case.json has the arguments, and the right fields of the result or a pattern for
/// what must be said. A case with both passes on either, and one without a pattern must be quiet.
/// </summary>
public class SheetCaseTests
{
    private const int MostLinesSaid = 5;

    private static readonly string Root = Repository.Case("sheets");

    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Root).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_sheet_is_read_right_or_the_planner_is_told(string name)
    {
        var folder = Path.Join(Root, name);
        var expected = JsonNode.Parse(File.ReadAllText(Path.Join(folder, "case.json")))!;
        string Located(string word) => File.Exists(Path.Join(folder, word)) ? Path.Join(folder, word) : word;
        var run = Tool.Run([.. expected["args"].Deserialize<string[]>()!.Select(Located), "--format", "json"]);

        // The folder's name must not pass for what is said.
        var said = run.Said.ConvertAll(line => line.Replace(folder, ""));
        var pattern = (string?)expected["says"];
        if (pattern is not null && said.Exists(line => Regex.IsMatch(line, pattern, RegexOptions.IgnoreCase)))
        {
            Assert.InRange(said.Count, 1, MostLinesSaid);
            return;
        }

        Assert.True(pattern is not null || said.Count == 0, run.Error);
        Assert.NotNull(expected["right"]);
        foreach (var (field, value) in expected["right"]!.AsObject())
        {
            Assert.Equal(value!.ToJsonString(), Actual(run, field)!.ToJsonString());
        }
    }

    private static JsonNode? Actual(Tool run, string field) => field switch
    {
        "durations" => JsonNode.Parse($"[{run.Durations().Replace(' ', ',')}]"),
        "ids" => JsonSerializer.SerializeToNode(
            run.Jobs.Select(job => job.GetProperty("id").GetString()).Order(StringComparer.Ordinal)),
        _ => JsonNode.Parse(run.Fields(field)),
    };
}
