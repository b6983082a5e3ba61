using System.CommandLine;

namespace SetupScheduling.Benchmarks.Runs;

/// <summary>A measurement on a folder of benchmark files.</summary>
internal abstract class DataCommand : Measurement
{
    private readonly Argument<string> _folder =
        new("FOLDER") { Description = "Benchmark files, and a reference.csv of file,optimum." };
    private readonly Option<string> _only;

    protected DataCommand(string name, string description)
        : base(name, description)
    {
        Arguments.Add(_folder);
        _only = Declare("--only", "all", "all, odd, even, or numbers and ranges such as 5,41-120.");
    }

    protected List<KnownInstance> Load(ParseResult parsed) => KnownInstance.LoadAll(parsed.GetRequiredValue(_folder)).FindAll(known => parsed.GetValue(_only) switch
    {
        "all" or null => true,
        "odd" => known.Number % 2 == 1,
        "even" => known.Number % 2 == 0,
        var list => list.Split(',').Select(range => Array.ConvertAll(range.Split('-'), int.Parse)).Any(ends => known.Number >= ends[0] && known.Number <= ends[^1]),
    });
}
