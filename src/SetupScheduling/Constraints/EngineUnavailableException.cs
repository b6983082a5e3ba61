namespace SetupScheduling.Constraints;

/// <summary>
/// A constraint engine cannot run here, or cannot take this instance. The message says what to do instead.
/// </summary>
public sealed class EngineUnavailableException : InvalidOperationException
{
    internal EngineUnavailableException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
