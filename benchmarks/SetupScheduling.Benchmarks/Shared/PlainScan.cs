namespace SetupScheduling.Benchmarks;

/// <summary>
/// The move scan without any cleverness: builds every neighbour and evaluates it in full. It checks the kernels, and is
/// their baseline.
/// </summary>
internal static class PlainScan
{
    /// <summary>The least cost among the order itself and every exchange and swap that starts at a position.</summary>
    public static (long Cost, long Setup) BestCost(Instance instance, int[] order, int first, bool isRepair)
    {
        var best = CostOf(instance, order, isRepair);
        Span<int> neighbour = stackalloc int[order.Length];
        for (var cut = first + 1; cut < order.Length; cut++)
        {
            for (var end = cut; end <= order.Length; end++)
            {
                order.CopyTo(neighbour);
                if (end == cut)
                {
                    neighbour[first] = order[cut];
                    neighbour[cut] = order[first];
                }
                else
                {
                    order.AsSpan(cut..end).CopyTo(neighbour[first..]);
                    order.AsSpan(first..cut).CopyTo(neighbour[(first + end - cut)..]);
                }

                best = CostOf(instance, neighbour, isRepair) is var cost && cost.CompareTo(best) < 0 ? cost : best;
            }
        }

        return best;
    }

    /// <summary>
    /// The violation when repairing, and otherwise the tardiness. An order that the scan may not visit costs the
    /// maximum.
    /// </summary>
    public static (long Cost, long Setup) CostOf(Instance instance, ReadOnlySpan<int> order, bool isRepair)
    {
        var cost = Evaluator.EvaluateTrusted(instance, order);
        var isBarred = isRepair ? Evaluator.OrderViolation(instance.Data, order) > 0 : !cost.IsValid;
        return (isBarred ? long.MaxValue : isRepair ? cost.Violation : cost.Tardiness, cost.Setup);
    }
}
