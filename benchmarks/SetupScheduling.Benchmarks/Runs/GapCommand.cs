using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SetupScheduling.Formats;

namespace SetupScheduling.Benchmarks.Runs;

/// <summary>The search paces itself by its limit, so each limit is a run of its own.</summary>
internal sealed class GapCommand : Measurement
{
    private readonly Argument<string> _folder = new("FOLDER")
    {
        Description = "Instance files, and a reference.csv with the columns file, setup and perhaps tardiness.",
    };

    private readonly Option<string> _runs, _only, _other, _plot;

    public GapCommand()
        : base("gaps", "Percent above the best known tardiness plus setup, on order books and on setup alone.")
    {
        Arguments.Add(_folder);
        _runs = Declare("--runs", "auto:1:3", "A list of NAME:SECONDS:SEEDS[:THREADS]. NAME is auto, or a label.");
        _only = Declare("--only", "", "A regular expression for the file names.");
        _other = Declare("--other", "", "The build of setupsched that labelled runs use, such as release 1.0.0.");
        _plot = Declare("--plot", "", "Writes the mean gap against time to this SVG file.");
    }

    protected override void Run(ParseResult parsed)
    {
        var books = Book.LoadAll(parsed.GetRequiredValue(_folder), parsed.GetRequiredValue(_only));
        var runs = parsed.GetRequiredValue(_runs).Split(',').Select(RunSpec.Parse).ToList();
        WarmUp();
        var columns = runs.ConvertAll(run => books.ConvertAll(book => Measure(book, run, parsed)));
        Header(["File", .. runs.Select(run => run.Title)]);
        foreach (var (index, book) in books.Index())
        {
            var name = Path.GetFileNameWithoutExtension(book.Path);
            Row([name, .. columns.Select(gaps => $"{gaps[index].Average():F2}")]);
        }

        Row(["Mean", .. columns.Select(gaps => $"{MeanOf(gaps):F3}")]);
        Row(["Worst", .. columns.Select(gaps => $"{gaps.Max(ofBook => ofBook.Average()):F2}")]);
        Row(["Best known reached", .. columns.Select(gaps => $"{gaps.Sum(ShareReached):0.#}")]);
        if (parsed.GetValue(_plot) is { Length: > 0 } path)
        {
            var points = runs.Zip(columns, (run, gaps) => new GapPoint(run.Name, run.Seconds, MeanOf(gaps)));
            File.WriteAllText(path, GapPlot.Draw([.. points]));
        }
    }

    private static double MeanOf(List<double[]> gaps) => gaps.Average(ofBook => ofBook.Average());

    private static double ShareReached(double[] gaps) => gaps.Count(gap => gap <= 0) / (double)gaps.Length;

    /// <summary>Without due dates the best known value is nearly always proven, so a run stops there.</summary>
    private static long? Solve(Book book, RunSpec run, int seed)
    {
        using var reached = new CancellationTokenSource();
        var result = Scheduler.Solve(
            book.Instance,
            new SolveOptions
            {
                TimeLimit = TimeSpan.FromSeconds(run.Seconds),
                Threads = run.Threads,
                Seed = seed,
                Progress = book.Instance.Jobs.Any(job => job.Due is not null) ? null : new StopAt(book.Best, reached),
            },
            reached.Token);
        return result.Schedule.IsValid ? result.Schedule.WeightedTardiness + result.Schedule.TotalSetup : null;
    }

    private static long? SolveWith(string tool, Book book, RunSpec run, int seed)
    {
        string[] limits = ["--time-limit", $"{run.Seconds}", "--threads", $"{run.Threads}", "--seed", $"{seed}"];
        var start = new ProcessStartInfo(tool, ["solve", book.Path, "--format", "json", .. limits]);
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{tool} did not start.");
        using var json = JsonDocument.Parse(process.StandardOutput.BaseStream);
        var objective = json.RootElement.GetProperty("objective");
        return objective.ValueKind == JsonValueKind.Null
            ? null
            : objective.GetInt64() + json.RootElement.GetProperty("totalSetup").GetInt64();
    }

    /// <summary>The gap for each seed; infinite without a valid schedule.</summary>
    private double[] Measure(Book book, RunSpec run, ParseResult parsed) =>
    [
        .. Enumerable.Range(1, run.Seeds)
            .Select(seed => run.Name == "auto"
                ? Solve(book, run, seed)
                : SolveWith(parsed.GetRequiredValue(_other), book, run, seed))
            .Select(value => 100.0 * (value - book.Best) / book.Best ?? double.PositiveInfinity),
    ];

    private sealed record Book(string Path, Instance Instance, long Best)
    {
        public static List<Book> LoadAll(string folder, string pattern)
        {
            var rows = File.ReadAllLines(System.IO.Path.Join(folder, "reference.csv")).Select(line => line.Split(','));
            var titles = rows.First();
            long BestOf(string[] row) => titles.Zip(row)
                .Where(cell => cell.First is "tardiness" or "setup")
                .Sum(cell => long.Parse(cell.Second, CultureInfo.InvariantCulture));
            return
            [
                .. from row in rows.Skip(1)
                   where Regex.IsMatch(row[0], pattern)
                   let path = System.IO.Path.Join(folder, row[0])
                   select new Book(path, InstanceFile.Read(path), BestOf(row)),
            ];
        }
    }

    private sealed record RunSpec(string Name, double Seconds, int Seeds, int Threads)
    {
        public string Title => $"{Name}, {Seconds} s{(Threads > 1 ? $", {Threads} threads" : "")}";

        public static RunSpec Parse(string text)
        {
            var parts = text.Split(':');
            var threads = parts.Length > 3 ? int.Parse(parts[3], null) : 1;
            return new RunSpec(parts[0], double.Parse(parts[1], null), int.Parse(parts[2], null), threads);
        }
    }

    private sealed class StopAt(long setup, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Best.IsValid && value.Best.Setup <= setup)
            {
                source.Cancel();
            }
        }
    }
}
