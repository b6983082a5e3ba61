namespace SetupScheduling.Merging;

/// <summary>One way to have run some jobs: when it ends, what it has cost, and how it came about.</summary>
internal struct Label
{
    public long Time;
    public Cost Cost;

    /// <summary>The setup class of the last job.</summary>
    public int Class;

    /// <summary>The chain of the last job.</summary>
    public int Chain;

    /// <summary>The label before the last job, as an index in the previous level.</summary>
    public int Parent;

    /// <summary>The lower, the more it deserves a place in the beam.</summary>
    public double Rank;
}
