namespace SetupScheduling;

/// <summary>What makes one valid schedule better than another.</summary>
public enum Objective
{
    /// <summary>Least total weighted tardiness.</summary>
    Tardiness,

    /// <summary>Least total weighted tardiness and, among equals, least total setup time.</summary>
    TardinessThenSetup,
}
