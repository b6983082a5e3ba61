using System.Text;
using SetupScheduling.Formats;

namespace SetupScheduling.Tests.Formats;

public class ReaderTests
{
    internal const string Ragatz = "2 0 0 TINY.txt L L N\n5 3\n4\n-1\n1 2\n0 7 9 0\n";

    internal const string Cicirello = """
        Problem Instance: 1
        Problem Size: 2
        Begin Generator Parameters
        Tau: 0.3
        End Generator Parameters
        Begin Problem Specification
        Process Times:
        5
        3
        Weights:
        0
        2
        Duedates:
        4
        1
        Setup Times:
        -1	0	1
        -1	1	2
        0	1	7
        1	0	9
        End Problem Specification
        """;

    internal const string Json = """
        {
          "version": 1, "name": "crème", "objective": "tardiness-then-setup",
          "jobs": [{"id": "A", "duration": 5, "due": 10, "weight": 2, "release": 1, "deadline": 30, "family": "red"},
                   {"id": "B", "duration": 3, "family": "white"}],
          "setups": {"families": ["red", "white"], "initial": [0, 4], "matrix": [[0, 9], [null, 0]]},
          "precedences": [["A", "B"]],
          "frozen": ["A"]
        }
        """;

    private static Instance Read(string text) => InstanceFile.Read(InputFile.FromText("in.txt", text));

    [Fact]
    public void The_benchmark_formats_are_read()
    {
        Assert.Equal([new Job("1", 5) { Due = 4 }, new Job("2", 3) { Due = -1 }], Read(Ragatz).Jobs);
        Assert.Equal(
            [new Job("0", 5) { Due = 4, Weight = 0 }, new Job("1", 3) { Due = 1, Weight = 2 }], Read(Cicirello).Jobs);
        Assert.All([Read(Ragatz), Read(Cicirello)], instance =>
        {
            Assert.Equal((1, 2), (instance.InitialSetupTime(0), instance.InitialSetupTime(1)));
            Assert.Equal((7, 9), (instance.SetupTime(0, 1), instance.SetupTime(1, 0)));
        });
    }

    [Fact]
    public void Json_version_1_is_read_whole()
    {
        var instance = Read(Json);
        Assert.Equal(
            new Job("A", 5) { Due = 10, Weight = 2, Release = 1, Deadline = 30, Family = "red" }, instance.Jobs[0]);
        Assert.Equal(("crème", Objective.TardinessThenSetup), (instance.Name, instance.Objective));
        Assert.Equal((4, 9, null), (instance.InitialSetupTime(1), instance.SetupTime(0, 1), instance.SetupTime(1, 0)));
        Assert.Equal((new Precedence(0, 1), 0), (instance.Precedences.Single(), instance.Frozen.Single()));
    }

    [Fact]
    public void Json_survives_a_round_trip() => Prop.ForAll(Arbitraries.Instances(), instance =>
    {
        var copy = Read(instance.ToJson());
        var jobs = Enumerable.Range(0, instance.Jobs.Count).ToList();
        IEnumerable<long?> Setups(Instance source) =>
            jobs.SelectMany(to => jobs.Select(from => source.SetupTime(from, to)).Append(source.InitialSetupTime(to)));
        Assert.Equal(instance.Jobs, copy.Jobs);
        Assert.Equal(Setups(instance), Setups(copy));
        Assert.Equal(instance.Precedences, copy.Precedences);
        Assert.Equal(instance.Frozen, copy.Frozen);
        Assert.Equal(instance.Objective, copy.Objective);
    }).Verify();

    [Theory]
    [InlineData(Ragatz)]
    [InlineData(Cicirello)]
    [InlineData(Json)]
    public void Encodings_and_line_ends_make_no_difference(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        byte[] Save(Encoding encoding, string lineEnd) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes((text + "\n\n \n").ReplaceLineEndings(lineEnd))];
        var saved = encodings.SelectMany(_ => (string[])["\r\n", "\r"], Save);
        Assert.All(
            saved.Append(Encoding.Unicode.GetBytes(text)),
            bytes => Assert.Equal(Read(text).ToJson(), InstanceFile.Read(new InputFile("in.txt", bytes)).ToJson()));
    }

    [Theory]
    [InlineData(Ragatz, "0 7 9 0\n", "0 7", 6, "the file ends where a setup time should follow")]
    [InlineData(Ragatz, "5 3", "5 -3", 2, "a processing time cannot be negative")]
    [InlineData(Ragatz, "9 0", "9 0 4", 6, "expected the end of the file")]
    [InlineData(Ragatz, "-1", "1.5", 4, "expected a due date, but found '1.5'")]
    [InlineData(Ragatz, "2 0 0", "1000000000 0 0", 1, "the header claims 1000000000 jobs")]
    [InlineData(Cicirello, "Size: 2", "Size: 1000000000", 2, "the header claims 1000000000 jobs")]
    [InlineData(Cicirello, "0\t1\t7\n", "", 20, "the setup from 0 to 1 is missing")]
    [InlineData(Cicirello, "1\t0\t9", "0\t1\t9", 20, "given twice")]
    [InlineData(Cicirello, "1\t0\t9", "1\t2\t9", 20, "a job that does not exist")]
    [InlineData(Cicirello, "0\t1\t7", "0\t1", 20, "line 19 should hold three numbers")]
    [InlineData(Cicirello, "End Problem Specification", "", 20, "the file ends")]
    [InlineData(Json, "\"deadline\"", "\"dedline\"", 3, "unknown key 'dedline'")]
    [InlineData(Json, "\"frozen\"", "\"name\"", 7, "'name' appears twice")]
    [InlineData(Json, "\"id\": \"B\"", "\"id\": \"A\"", 4, "duplicate job id 'A'")]
    [InlineData(Json, "\"duration\": 3", "\"duration\": -3", 4, "negative duration")]
    [InlineData(Json, "\"duration\": 3", "\"duration\": 3.5", 4, "whole number")]
    [InlineData(Json, "\"duration\": 3, ", "", 4, "no 'duration'")]
    [InlineData(Json, "\"family\": \"white\"", "\"family\": \"blue\"", 4, "family 'blue'")]
    [InlineData(Json, "[null, 0]", "[null]", 5, "row 2 of 'matrix' has 1 entries")]
    [InlineData(Json, "[null, 0]", "[-1, 0]", 5, "cannot be negative")]
    [InlineData(Json, "\"B\"]]", "\"C\"]]", 6, "'C', which does not exist")]
    [InlineData(Json, "\"version\": 1", "\"version\": 4", 2, "version 4")]
    [InlineData(Json, "\"A\"]\n}", "\"A", 7, "malformed or cut short")]
    [InlineData(Json, "\n}", "\n} x", 8, "malformed")]
    [InlineData(Json, "crème", "\\ud800", 2, "surrogate")]
    public void A_fault_names_its_file_line_and_cause(string text, string good, string bad, int line, string cause)
    {
        var error = Assert.Single(
            Assert.Throws<InputException>(() => Read(text.Replace(good, bad, StringComparison.Ordinal))).Errors);
        Assert.Equal(("in.txt", $"line {line}"), (error.File, error.Place));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_huge_header_is_refused_before_anything_is_allocated() =>
        Assert.InRange(
            Helpers.Allocated(() => Assert.Throws<InputException>(() => Read("1000000000\n1 2 3"))), 0, 100_000);

    [Fact]
    public void A_reader_of_the_users_own_is_asked_first() =>
        Assert.Equal("7", InstanceFile.Read(InputFile.FromText("in", "7"), new OneJobReader()).Jobs.Single().Id);

    private sealed class OneJobReader : IInstanceReader
    {
        public bool CanRead(InputFile file) => file.Text.Length == 1;

        public Instance Read(InputFile file) => new InstanceBuilder().AddJob(new Job(file.Text, 1)).Build();
    }
}
