namespace SetupScheduling;

/// <summary>A hard rule that a sequence breaks. Immutable.</summary>
public sealed class Violation
{
    internal Violation(RuleKind rule, Job job, string message)
    {
        Rule = rule;
        Job = job;
        Message = message;
    }

    /// <summary>The kind of rule.</summary>
    public RuleKind Rule { get; }

    /// <summary>The job at which the rule breaks.</summary>
    public Job Job { get; }

    /// <summary>One sentence for people. Its wording may change between releases.</summary>
    public string Message { get; }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}

/// <summary>The hard rules that a sequence can break. Releases are not among them: the machine waits.</summary>
public enum RuleKind
{
    /// <summary>A job ends after its deadline.</summary>
    Deadline,

    /// <summary>A job runs before one of its predecessors.</summary>
    Precedence,

    /// <summary>A job directly follows one that it may not follow, or runs first when it may not.</summary>
    ForbiddenChangeover,

    /// <summary>A frozen job is not in its place.</summary>
    Frozen,

    /// <summary>A job of a shop is on a machine that cannot run it.</summary>
    Machine,
}
