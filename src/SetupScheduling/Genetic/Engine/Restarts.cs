namespace SetupScheduling.Genetic;

/// <summary>Says when a population has gone so long without a gain that a new one should begin.</summary>
internal sealed class Restarts(long? patience, GeneticContext context)
{
    private Cost _bestSinceRestart = Cost.Worst;
    private long _lastGain;

    public void Record(Cost cost)
    {
        if (cost < _bestSinceRestart)
        {
            _bestSinceRestart = cost;
            _lastGain = context.Generation;
        }
    }

    public bool TryBegin()
    {
        var isDue = context.Generation - _lastGain >= patience && !context.IsStopRequested;
        if (isDue)
        {
            _bestSinceRestart = Cost.Worst;
        }

        return isDue;
    }
}
