namespace SetupScheduling.Solvers;

/// <summary>
/// The hard rules of an instance one by one, and copies of the instance that have only some of them and no due dates.
/// </summary>
internal sealed class RelaxedRules(Instance instance)
{
    /// <summary>Beyond this many classes, all forbidden changeovers count as one rule.</summary>
    private const int MaxClassesToList = 30;

    private readonly ProblemData _data = instance.Data;

    internal enum Kind
    {
        Release,
        Changeover,
        AllChangeovers,
        Precedence,
        Frozen,
        Deadline,
    }

    public List<Rule> All()
    {
        var (jobs, table) = (Enumerable.Range(0, _data.Count).ToList(), _data.Setups);
        var changeovers = !_data.Summary.HasForbidden ? []
            : table.Boundary > MaxClassesToList ? [new Rule(Kind.AllChangeovers)]
            : Enumerable.Range(0, table.Values.Length).Where(cell => table.Values[cell] == SetupTable.Forbidden).Select(cell => new Rule(Kind.Changeover, cell / table.Stride, cell % table.Stride));
        return
        [
            .. jobs.Where(job => _data.Release[job] > 0).Select(job => new Rule(Kind.Release, job)),
            .. changeovers,
            .. instance.Precedences.Select(pair => new Rule(Kind.Precedence, pair.Before, pair.After)),
            .. _data.Frozen.Take(1).Select(_ => new Rule(Kind.Frozen)),
            .. jobs.Where(job => instance.Jobs[job].Deadline is not null).Select(job => new Rule(Kind.Deadline, job)),
        ];
    }

    /// <summary>
    /// Null keeps every rule. A changeover that is no longer forbidden takes no time, so dropping a rule only ever
    /// helps.
    /// </summary>
    public Instance Keeping(HashSet<Rule>? rules)
    {
        bool Keeps(Kind kind, int first = 0, int second = 0) => rules?.Contains(new Rule(kind, first, second)) ?? true;
        var builder = new InstanceBuilder();
        foreach (var (index, job) in instance.Jobs.Index())
        {
            builder.AddJob(job with { Due = null, Release = Keeps(Kind.Release, index) ? job.Release : 0, Deadline = Keeps(Kind.Deadline, index) ? job.Deadline : null });
        }

        foreach (var (before, after) in instance.Precedences.Where(pair => Keeps(Kind.Precedence, pair.Before, pair.After)))
        {
            builder.AddPrecedence(Id(before), Id(after));
        }

        foreach (var job in Keeps(Kind.Frozen) ? _data.Frozen : [])
        {
            builder.Freeze(Id(job));
        }

        var table = _data.Setups;
        if (_data.Summary.HasForbidden && !Keeps(Kind.AllChangeovers))
        {
            long? Time(int from, int to) => _data.Setups.Find(from, to) ?? (Keeps(Kind.Changeover, from, to) ? null : 0);
            table = SetupTable.From(table.Boundary, Time, to => Time(_data.Setups.Boundary, to));
        }

        return (instance.HasSetups ? builder.WithSetups(table, instance.Families.Count > 0 ? instance.Families : null) : builder).Build();
    }

    public string Describe(Rule rule) => rule.Kind switch
    {
        Kind.Release => $"'{Id(rule.First)}' cannot start before its release.",
        Kind.Deadline => $"'{Id(rule.First)}' must end by its deadline.",
        Kind.Precedence => $"'{Id(rule.First)}' must run before '{Id(rule.Second)}'.",
        Kind.Frozen => $"The frozen jobs ({string.Join(", ", _data.Frozen.Select(Id))}) run first.",
        Kind.AllChangeovers => "Some changeovers are forbidden.",
        _ when rule.First == _data.Setups.Boundary => $"{ClassName(rule.Second)} may not run first.",
        _ => $"The changeover from {ClassName(rule.First)} to {ClassName(rule.Second)} is forbidden.",
    };

    private string Id(int job) => instance.Jobs[job].Id;

    private string ClassName(int setupClass) => $"'{(instance.Families.Count > 0 ? instance.Families[setupClass] : Id(setupClass))}'";

    internal readonly record struct Rule(Kind Kind, int First = 0, int Second = 0);
}
