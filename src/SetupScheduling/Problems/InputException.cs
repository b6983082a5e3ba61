namespace SetupScheduling;

/// <summary>The input does not describe an instance. Readers and builders throw nothing else for bad data.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports one fault that has no file or place.</summary>
    public InputException(string cause)
        : this([new InputError(null, null, cause)])
    {
    }

    /// <summary>Reports several faults at once. The message has one line for each.</summary>
    public InputException(IReadOnlyList<InputError> errors)
        : base(string.Join(Environment.NewLine, errors))
    {
        Errors = [.. errors];
    }

    /// <summary>The faults, in the order in which they were found.</summary>
    public IReadOnlyList<InputError> Errors { get; }
}
