using System.CommandLine;
using SetupScheduling.Benchmarks.Shapes;
using SetupScheduling.Formats;

namespace SetupScheduling.Benchmarks.Runs;

internal sealed class ShapeCommand : Measurement
{
    private const long Seed = 1;

    private readonly Argument<string> _folder = new("FOLDER") { Description = "Is created if need be." };

    public ShapeCommand()
        : base("shapes", "Writes instances of unusual shapes and their reference values, for the gaps command.") =>
        Arguments.Add(_folder);

    protected override void Run(ParseResult parsed)
    {
        var folder = Directory.CreateDirectory(parsed.GetRequiredValue(_folder)).FullName;
        var lines = new List<string> { "file,best,proven" };
        foreach (var shape in ShapeSet.All)
        {
            var instance = shape.Create(Seed);
            using var file = File.Create(Path.Join(folder, $"{shape.Name}.json"));
            InstanceFile.WriteJson(instance, file);
            var optimum = ChainOptimum.Of(shape, instance);
            var best = optimum ?? ShapeSet.BestKnown[shape.Name];
            lines.Add($"{shape.Name}.json,{best},{(optimum is null ? "no" : "yes")}");
        }

        File.WriteAllLines(Path.Join(folder, "reference.csv"), lines);
    }
}
