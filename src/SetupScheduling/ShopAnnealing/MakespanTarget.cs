namespace SetupScheduling.ShopAnnealing;

/// <summary>
/// Stands in for the makespan of several machines. That only changes with the last of them, which would leave the
/// search blind. So each machine pays for ending after a target under the best makespan so far, and a little for all
/// its time.
/// </summary>
internal sealed class MakespanTarget(double jobLength, float price)
{
    /// <summary>The price of any time unit, as a share of that of one after the target.</summary>
    private const float LoadShare = 0.3f;

    /// <summary>At first the target is this many jobs under the best. It rises to just under it.</summary>
    private const double FirstMargin = 0.6;

    private long _best = long.MaxValue;

    /// <summary>Of a time unit after the target.</summary>
    public float Price => price;

    /// <summary>Of any time unit.</summary>
    public float LoadPrice => LoadShare * price;

    public long Time { get; private set; }

    /// <summary>Called before each sweep, with the makespan that it starts from.</summary>
    public void Aim(long makespan, double progress)
    {
        _best = Math.Min(_best, makespan);
        Time = _best - 1 - (long)(FirstMargin * jobLength * (1 - progress));
    }
}
