using SetupScheduling.Constraints;
using SetupScheduling.Formats;

namespace SetupScheduling.Tests.Problems;

public class MessageTests
{
    private static InstanceBuilder TwoJobs() =>
        new InstanceBuilder().AddJob(new Job("A", 5) { Due = 4 }).AddJob(new Job("B", 3) { Due = 9 });

    [Fact]
    public void A_result_and_its_schedule_say_what_they_are() => Helpers.InGerman(() =>
    {
        var result = Scheduler.Solve(TwoJobs().WithObjective(new TardinessPlusSetupObjective(0.5m)).Build());
        Assert.Matches(@"^Optimal \(Proven\) after \d+(\.\d+)? s; .*tardiness-plus-setup 1.*A, B", result.ToString());
        Assert.StartsWith("A: 0 to 5", result.Schedule.Jobs[0].ToString(), StringComparison.Ordinal);
    });

    [Fact]
    public void An_infinite_time_is_no_limit()
    {
        var options = new SolveOptions { TimeLimit = Timeout.InfiniteTimeSpan, Generations = 5, Threads = 1 };
        Assert.Equal(
            StopReason.GenerationLimit, Scheduler.Solve(InstanceGenerator.Cicirello(40, 1), options).StopReason);
        var request =
            new RepairRequest(TwoJobs().Build(), [1, 0]) { Budget = new() { Time = Timeout.InfiniteTimeSpan } };
        Assert.Equal([0, 1], new DiscrepancyEngine().Repair(request).Sequence);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) });
    }

    [Fact]
    public void A_bad_setup_is_reported_with_its_row_and_column()
    {
        var error = Assert.Throws<InputException>(() => TwoJobs().WithJobSetups([[0, 1], [-7, 0]]).Build());
        Assert.Matches("row 2.*column 1", error.Message);
    }

    [Fact]
    public void An_error_in_a_users_reader_gets_the_files_name_and_keeps_its_type()
    {
        var file = InputFile.FromText("mine.txt", "x");
        Exception Thrown(Exception error) =>
            Assert.ThrowsAny<Exception>(() => InstanceFile.Read(file, new Failing(error)));
        Exception[] errors = [new InputException("no"), new FormatException("no"), new OverflowException("no")];
        Assert.All(errors, error =>
        {
            Assert.IsType(error.GetType(), Thrown(error));
            Assert.Matches("^mine.txt.*no", Thrown(error).Message);
        });
        Assert.Equal("mine.txt", Assert.IsType<TimeoutException>(Thrown(new TimeoutException())).Data["File"]);
    }

    private sealed class Failing(Exception error) : IInstanceReader
    {
        public bool CanRead(InputFile file) => true;

        public Instance Read(InputFile file) => throw error;
    }
}
