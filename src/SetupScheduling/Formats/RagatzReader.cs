using System.Globalization;

namespace SetupScheduling.Formats;

/// <summary>The files of Rubin and Ragatz (1995) and of Gagné, Price and Gravel (2002).</summary>
internal sealed class RagatzReader : IInstanceReader
{
    public bool CanRead(InputFile file) => new TextScanner(file).Peek() is '-' or (>= '0' and <= '9');

    public Instance Read(InputFile file)
    {
        var scanner = new TextScanner(file);
        var count = scanner.JobCount();
        scanner.SkipTo("\n");
        var durations = scanner.Integers(count, "a processing time", allowNegative: false);
        var dues = scanner.Integers(count, "a due date", allowNegative: true);
        var setups = SetupTable.Checked(count);
        for (var row = 0; row <= count; row++)
        {
            for (var to = 0; to < count; to++)
            {
                setups.Set(row == 0 ? setups.Boundary : row - 1, to, scanner.NonNegative("a setup time"));
            }
        }

        scanner.ExpectEnd($"{count + 1} rows of {count} setup times");
        var builder = new InstanceBuilder().WithSetups(setups, null);
        for (var job = 0; job < count; job++)
        {
            builder.AddJob(
                new Job((job + 1).ToString(CultureInfo.InvariantCulture), durations[job]) { Due = dues[job] });
        }

        return scanner.Build(builder);
    }
}
