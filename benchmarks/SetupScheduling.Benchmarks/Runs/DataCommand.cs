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

    protected List<KnownInstance> Load(ParseResult parsed) => KnownInstance
        .LoadAll(parsed.GetRequiredValue(_folder))
        .FindAll(known => IsChosen(known.Number, parsed.GetValue(_only)));

    private static bool IsChosen(int number, string? choice) => choice switch
    {
        "all" or null => true,
        "odd" => number % 2 == 1,
        "even" => number % 2 == 0,
        _ => choice.Split(',').Any(range => IsIn(range, number)),
    };

    private static bool IsIn(string range, int number)
    {
        var ends = Array.ConvertAll(range.Split('-'), int.Parse);
        return number >= ends[0] && number <= ends[^1];
    }
}
