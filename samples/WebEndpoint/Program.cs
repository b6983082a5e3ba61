using SetupScheduling;
using SetupScheduling.Formats;

var builder = WebApplication.CreateBuilder(args);

// Options are immutable, so one object serves every request. One thread each keeps requests from crowding each other out.
builder.Services.AddSingleton(services => new SolveOptions
{
    TimeLimit = TimeSpan.FromSeconds(1),
    Threads = 1,
    Logger = services.GetRequiredService<ILoggerFactory>().CreateLogger("SetupScheduling"),
});

var app = builder.Build();
app.MapPost("/solve", async (HttpRequest request, SolveOptions options, CancellationToken aborted) =>
{
    try
    {
        using var body = new StreamReader(request.Body);
        var instance = InstanceFile.Read(InputFile.FromText("request", await body.ReadToEndAsync(aborted)));
        var result = await Scheduler.SolveAsync(instance, options, aborted);
        return result.Schedule.IsValid
            ? Results.Ok(new { objective = result.Schedule.WeightedTardiness, sequence = result.Schedule.Jobs.Select(entry => entry.Job.Id) })
            : Results.UnprocessableEntity(result.Notes);
    }
    catch (InputException error)
    {
        return Results.BadRequest(error.Errors);
    }
});
app.Run();
