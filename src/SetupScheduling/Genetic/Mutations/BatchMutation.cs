using System.Runtime.CompilerServices;

namespace SetupScheduling.Genetic;

/// <summary>
/// For family setups: takes a batch (a run of jobs of one family), or its head or tail, and either joins it to
/// the family's neighbouring batch or makes it a batch of its own on the way there. Thread-safe.
/// </summary>
public sealed class BatchMutation : IMutation
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mutate(Span<int> sequence, GeneticContext context)
    {
        if (sequence.Length < 2)
        {
            return;
        }

        var random = context.Random;
        var classOf = context.Instance.Data.ClassOf;
        var pivot = random.Next(sequence.Length);
        var family = classOf[sequence[pivot]];
        var step = random.Next(2) == 0 ? -1 : 1;
        var leading = RunEnd(sequence, classOf, pivot, step, family, inFamily: true);
        var trailing = random.Next(2) == 0 ? pivot : RunEnd(sequence, classOf, pivot, -step, family, inFamily: true);
        var target = RunEnd(sequence, classOf, leading, step, family, inFamily: false);
        if (target != leading && random.Next(2) == 0)
        {
            var stop = leading + (step * (1 + random.Next(Math.Abs(target - leading))));
            target = RunEnd(sequence, classOf, stop, step, classOf[sequence[stop]], inFamily: true);
        }

        var (from, cut, to) = step > 0 ? (trailing, leading + 1, target + 1) : (target, leading, trailing + 1);
        Permutation.SwapBlocks(sequence, from, cut, cut, to);
    }

    /// <summary>The last position reached while the next job is in the family, or out of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RunEnd(
        ReadOnlySpan<int> sequence, int[] classOf, int position, int step, int family, bool inFamily)
    {
        while ((uint)(position + step) < (uint)sequence.Length
            && classOf[sequence[position + step]] == family == inFamily)
        {
            position += step;
        }

        return position;
    }
}
