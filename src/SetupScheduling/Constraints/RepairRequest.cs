namespace SetupScheduling.Constraints;

/// <summary>One question to a constraint engine. Immutable.</summary>
public sealed class RepairRequest
{
    /// <summary>Asks for something better than <paramref name="sequence"/>, which is copied.</summary>
    /// <exception cref="ArgumentException">The sequence is not a permutation of the job indices.</exception>
    public RepairRequest(Instance instance, IReadOnlyList<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var copy = Permutation.Copy(sequence, instance.Data.Count, nameof(sequence));
        Instance = instance;
        Sequence = Array.AsReadOnly(copy);
        UpperBound = Evaluator.EvaluateTrusted(instance, copy);
    }

    /// <summary>The problem. An answer obeys all of its hard rules.</summary>
    public Instance Instance { get; }

    /// <summary>Where the search starts. It need not obey the precedences.</summary>
    public IReadOnlyList<int> Sequence { get; }

    /// <summary>
    /// An answer costs strictly less. Any valid sequence beats an invalid bound. Default: the cost of
    /// <see cref="Sequence"/>.
    /// </summary>
    public Cost UpperBound { get; init; }

    /// <summary>Pairs whose first job must run anywhere before the second. Default: none.</summary>
    public IReadOnlyList<Precedence> Precedences { get; init => field = Checked(value); } = [];

    /// <summary>Pairs whose first job must run directly before the second. Default: none.</summary>
    public IReadOnlyList<Precedence> DirectPrecedences { get; init => field = Checked(value); } = [];

    /// <summary>What the engine may spend. Default: no limit.</summary>
    public RepairBudget Budget
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>Seeds the engine's random choices. Default: 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Whether a sequence answers the request: a permutation that obeys every rule and precedence and beats the bound.
    /// </summary>
    public bool IsAnsweredBy(IReadOnlyList<int> sequence)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        int[] order = [.. sequence];
        if (!Permutation.IsValid(order, Instance.Data.Count))
        {
            return false;
        }

        var position = new int[order.Length];
        Permutation.Invert(order, position);

        return Evaluator.EvaluateTrusted(Instance, order) is { IsValid: true } cost && cost < UpperBound
            && Precedences.All(pair => position[pair.Before] < position[pair.After])
            && DirectPrecedences.All(pair => position[pair.Before] + 1 == position[pair.After]);
    }

    private System.Collections.ObjectModel.ReadOnlyCollection<Precedence> Checked(IReadOnlyList<Precedence> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        var count = (uint)Instance.Data.Count;
        return value.All(pair => (uint)pair.Before < count && (uint)pair.After < count)
            ? Array.AsReadOnly([.. value])
            : throw new ArgumentException("A precedence names a job index that does not exist.", nameof(value));
    }
}
