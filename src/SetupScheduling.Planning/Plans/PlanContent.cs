using System.Text.Json;
using SetupScheduling.Planning.Orders;
using SetupScheduling.Planning.Replanning;
using SetupScheduling.Planning.Saved;

namespace SetupScheduling.Planning.Plans;

/// <summary>All that a plan's outputs show. Its figures are sums over the lines, in the orders' own weights.</summary>
/// <param name="Lines">At least one.</param>
/// <param name="Book">Null for a plan of a bare instance.</param>
/// <param name="WeightScale">What the jobs' weights were multiplied by.</param>
internal sealed record PlanContent(IReadOnlyList<LinePlan> Lines, BookContent? Book, long WeightScale)
{
    /// <summary>Wall time of the search over all lines.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Null unless this is a re-plan.</summary>
    public PlanChanges? Changes { get; init; }

    public IReadOnlyList<string> Remarks => Book?.Remarks ?? [];

    public WorkingCalendar? Calendar => Book?.Calendar;

    public IReadOnlyList<string> Warnings => [.. Book?.Warnings ?? [], .. WarningsOfOutcome];

    /// <summary>Those of the warnings that were not known before there was a plan.</summary>
    public IReadOnlyList<string> WarningsOfOutcome => IsValid ? [] : Book?.WarningsIfInvalid ?? [];

    public IEnumerable<PlannedJob> Jobs => Lines.SelectMany(line => line.Jobs);

    public bool HasSeveralLines => Lines.Count > 1;

    public bool IsValid => Lines.All(line => line.Schedule.IsValid);

    public Goal Goal => new(Lines[0].Schedule.Instance.CustomObjective, WeightScale);

    public decimal ObjectiveValue => Goal.Total(Lines.Select(line => line.Schedule.ObjectiveValue));

    public decimal WeightedTardiness => Lines.Sum(line => (decimal)line.Schedule.WeightedTardiness) / WeightScale;

    public long TotalSetup => Lines.Sum(line => line.Schedule.TotalSetup);

    /// <summary>The search that achieved least, which speaks for the whole; null for an order that was given.</summary>
    public SolveResult? Worst => Lines.Select(line => line.Result).MinBy(result => result?.Status switch
    {
        SolveStatus.Infeasible => 0,
        SolveStatus.Unknown => 1,
        SolveStatus.Feasible => result.StopReason == StopReason.Cancelled ? 2 : 3,
        _ => 4,
    });

    /// <summary>A given order that breaks a rule proves nothing about others, so it has a status of its own.</summary>
    public string Status => Worst is { } result ? NameOf(result.Status) : IsValid ? "feasible" : "invalid";

    /// <summary>On <see cref="ObjectiveValue"/>; null where nothing is known.</summary>
    public decimal? LowerBound => Lines.All(line => line.Result?.ObjectiveBound is not null)
        ? Goal.Total(Lines.Select(line => line.Result!.ObjectiveBound!.Value))
        : null;

    public double? Gap => LowerBound is { } bound ? GapOf(ObjectiveValue, bound) : null;

    public long? SetupLowerBound => Lines.All(line => line.Result?.SetupLowerBound is not null)
        ? Lines.Sum(line => line.Result!.SetupLowerBound)
        : null;

    public double? SetupGap => SetupLowerBound is { } bound ? GapOf(TotalSetup, bound) : null;

    /// <summary>What the searches have to say, or else what the given order breaks.</summary>
    public IEnumerable<string> Notes => Lines.SelectMany(line =>
        (line.Result?.Notes ?? line.Schedule.Violations.Select(violation => violation.Message))
        .Select(note => HasSeveralLines ? $"{line.Name}: {note}" : note));

    /// <summary>An enum value as the JSON spells it, such as time-limit.</summary>
    public static string NameOf(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The same plan, knowing how it differs from the earlier one.</summary>
    public PlanContent After(Situation situation)
    {
        var earlierRun = situation.EarlierRuns();
        var compared = this with { Lines = [.. Lines.Select(line => line.After(earlierRun))] };
        return compared with { Changes = new PlanChanges(situation, situation.Handover(Book!), [.. compared.Jobs]) };
    }

    public SavedPlan Save()
    {
        static SavedTimes TimesOf(PlannedJob job) =>
            new(job.SetupStartsAt, job.StartsAt, job.EndsAt, job.Times.Setup, job.Times.Job.Duration, job.IsLate);
        static SavedOrder RowOf(PlannedJob job) => new(job.Id, job.Line, job.Times.Job.Family, new(TimesOf(job)));
        return new SavedPlan(null, [.. Jobs.Select(RowOf)], () => Changes?.Handover);
    }

    /// <summary>The plan of one line alone.</summary>
    public PlanContent Only(LinePlan line) => this with { Lines = [line], Elapsed = line.Result?.Elapsed ?? default };

    private double? GapOf(decimal value, decimal bound) =>
        !IsValid ? null : value == bound ? 0 : (double)(value - bound) / (double)value;
}
