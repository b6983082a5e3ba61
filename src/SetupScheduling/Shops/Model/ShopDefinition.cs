namespace SetupScheduling.Shops;

/// <summary>A shop as its author gave it. Its arrays are never written.</summary>
/// <param name="Common">The jobs, precedences and objective. It has no setups, and nothing of any machine.</param>
/// <param name="Durations">
/// By job: null if any machine runs it in the job's own duration, and otherwise by machine. Such a row may end early.
/// </param>
/// <param name="Machines">In the order in which they were added.</param>
/// <param name="Setups">For the machines that have none of their own.</param>
internal sealed record ShopDefinition(
    Definition Common, long[]?[] Durations, MachineDefinition[] Machines, ShopSetups? Setups)
{
    /// <summary>The duration on a machine that cannot run the job.</summary>
    public const long CannotRun = -1;

    public Job[] Jobs => Common.Jobs;

    public static long DurationOn(Job job, long[]? row, int machine) =>
        row is null ? job.Duration : machine < row.Length ? row[machine] : CannotRun;

    public long DurationOn(int job, int machine) => DurationOn(Jobs[job], Durations[job], machine);

    public ShopSetups? SetupsOf(int machine) => Machines[machine].Setups ?? Setups;

    /// <summary>All jobs with one machine's setups and state, for logic that is written for one machine.</summary>
    public Definition SeenBy(int machine) => Common with
    {
        Setups = SetupsOf(machine)?.Table,
        Families = SetupsOf(machine)?.Families,
        SetupRule = SetupsOf(machine)?.Rule,
        Frozen = Machines[machine].Frozen,
        Machine = Machines[machine].State,
    };

    /// <summary>Drops the rules that only the past could still obey, and freezes the started jobs.</summary>
    public ShopDefinition WithThePastFixed()
    {
        static MachineDefinition Fixed(MachineDefinition machine) =>
            machine with { Frozen = [.. machine.State.Started.Select(entry => entry.Job).Union(machine.Frozen)] };

        var past = new MachineState(0, [.. Machines.SelectMany(machine => machine.State.Started)]);
        var common = (Common with { Machine = past }).WithThePastFixed();
        return this with
        {
            Common = common with { Machine = MachineState.Fresh, Frozen = [] },
            Machines = Array.ConvertAll(Machines, Fixed),
        };
    }
}

/// <summary>A machine as its author gave it.</summary>
internal sealed record MachineDefinition(string Id)
{
    /// <summary>Null if it uses the shop's.</summary>
    public ShopSetups? Setups { get; init; }

    public MachineState State { get; init; } = MachineState.Fresh;

    /// <summary>The started jobs come first.</summary>
    public int[] Frozen { get; init; } = [];

    /// <summary>In rising order, and without overlaps.</summary>
    public (long From, long To)[] Downtime { get; init; } = [];
}

/// <summary>The setups of a shop or of one machine.</summary>
/// <param name="Table">The times.</param>
/// <param name="Families">Null when they are job-by-job.</param>
/// <param name="HasInitial">Whether the initial setups were stated.</param>
/// <param name="Rule">What job-by-job setups were computed by, so that they can be for further jobs too.</param>
internal sealed record ShopSetups(SetupTable Table, string[]? Families, bool HasInitial, SetupRule? Rule = null)
{
    public ShopSetups ExtendedTo(int jobCount) =>
        Rule is not null && Table.Boundary < jobCount ? this with { Table = Rule.Extend(Table, jobCount) } : this;
}
