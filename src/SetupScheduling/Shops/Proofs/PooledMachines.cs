namespace SetupScheduling.Shops;

/// <summary>How soon the machines could do some work behind their fixed jobs, if it could be split at will.</summary>
internal sealed class PooledMachines(MachineData[] machines)
{
    private readonly long[] _freeFrom = [.. machines.Select(machine => machine.AfterFixed.Time).Order()];

    /// <summary>The machines join in as they become free, until the work is done before the next one is.</summary>
    public long EndWithoutDowntime(long work)
    {
        var (time, working) = (_freeFrom[0], 1);
        for (; working < _freeFrom.Length && _freeFrom[working] - time <= work / working; working++)
        {
            work -= (_freeFrom[working] - time) * working;
            time = _freeFrom[working];
        }

        return time + ((work + working - 1) / working);
    }

    /// <summary>With downtime, by bisection up to a limit.</summary>
    public long End(long work, long limit)
    {
        var (low, high) = (EndWithoutDowntime(work), limit);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var done = machines.Sum(machine => (decimal)Prefix.Positive(machine.Clock.WorkAt(middle) - machine.FreeAt));
            (low, high) = done < work ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
