namespace SetupScheduling;

/// <summary>One job must run before another. Both are indices into <see cref="Instance.Jobs"/>.</summary>
/// <param name="Before">The job that runs first.</param>
/// <param name="After">The job that runs later.</param>
public readonly record struct Precedence(int Before, int After);
