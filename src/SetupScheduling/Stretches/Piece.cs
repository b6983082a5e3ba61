namespace SetupScheduling.Stretches;

/// <summary>A job and those that follow it, wherever that job is.</summary>
internal readonly record struct Piece(int FirstJob, int Length);
