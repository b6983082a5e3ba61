using System.Globalization;
using System.Text;
using SetupScheduling.Formats;

namespace SetupScheduling.Tests;

internal static class Helpers
{
    public static TheoryData<HardRules> EachRule => [.. Enum.GetValues<HardRules>()];

    public static Instance Json(string text) => InstanceFile.Read(InputFile.FromText("in.json", text));

    public static string ToJson(this Instance instance)
    {
        using var stream = new MemoryStream();
        InstanceFile.WriteJson(instance, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static IEnumerable<string> Ids(this Schedule schedule) => schedule.Jobs.Select(entry => entry.Job.Id);

    /// <summary>The bytes that the second of two runs allocates.</summary>
    public static long Allocated(Action action)
    {
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static void InGerman(Action action)
    {
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        try
        {
            Assert.Equal("1,5", 1.5.ToString(CultureInfo.CurrentCulture));
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    /// <summary>The same instance with every time multiplied.</summary>
    public static Instance Scaled(this Instance instance, long factor)
    {
        var builder = new InstanceBuilder().WithObjective(instance.Objective);
        foreach (var job in instance.Jobs)
        {
            builder.AddJob(job with
            {
                Duration = job.Duration * factor,
                Due = job.Due * factor,
                Release = job.Release * factor,
                Deadline = job.Deadline * factor,
            });
        }

        instance.Precedences.ToList()
            .ForEach(pair => builder.AddPrecedence(instance.Jobs[pair.Before].Id, instance.Jobs[pair.After].Id));
        instance.Frozen.ToList().ForEach(job => builder.Freeze(instance.Jobs[job].Id));
        long? Setup(int from, int to) => instance.SetupTime(from, to) * factor;
        return builder.ComputeJobSetups(Setup, to => instance.InitialSetupTime(to) * factor).Build();
    }
}

/// <summary>Reports on the caller's thread, unlike <see cref="Progress{T}"/>.</summary>
internal sealed class Listener(Action<SolveProgress> report) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => report(value);
}

internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("setupsched");

    public string this[string name] => Path.Join(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
