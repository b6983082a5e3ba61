using SetupScheduling.Construction;
using SetupScheduling.Paths;

namespace SetupScheduling.Genetic;

/// <summary>
/// For when everything can be on time, so that total setup decides: puts the first parent's jobs, or a stretch of them,
/// in the order of least setup that a beam search finds. If that parent has a late job, it is the child. Thread-safe.
/// </summary>
/// <remarks>
/// The beam widens from call to call, and then rests for some generations to leave time for breeding; meanwhile the
/// child is the parent. Use it with <see cref="GeneticAlgorithmBuilder.AddExtraCrossover"/>.
/// </remarks>
public sealed class SetupPathCrossover : ICrossover
{
    /// <inheritdoc/>
    public string Name => "SetupPath";

    /// <inheritdoc/>
    public void Cross(ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child, GeneticContext context)
    {
        Permutation.Require(first, context.Instance.Data.Count, nameof(first));
        first.CopyTo(child);
        context.GetState(this, static context => new Beams(context)).Shorten(child);
    }

    private sealed class Beams(GeneticContext context)
    {
        // Tuned on sequential ordering and time-window instances of 50 to 400 jobs.
        private const double FirstWidth = 100;
        private const double Widening = 1.25;
        private const double WholeOdds = 0.3;
        private const double GenerationsPerWidth = 0.02;
        private const double ColdestWarmth = 0.1;
        private const double WarmthRange = 5;
        private const int ShortestStretch = 40;

        /// <summary>Width times jobs, which takes about 20 bytes each.</summary>
        private const double MaxSize = 1.5e6;
        private const double MaxWidth = 15_000;

        private readonly ProblemData _data = context.Instance.Data;
        private readonly RandomSource _random = context.Random;
        private readonly OrderRepair _orderRepair = new(context.Instance.Data);
        private double _width;
        private long _nextGeneration;

        public void Shorten(Span<int> sequence)
        {
            var open = _data.Count - _data.Frozen.Length;
            if (open < 2 || context.Generation < _nextGeneration
                || Evaluator.EvaluateTrusted(context.Instance, sequence).Tardiness > 0)
            {
                return;
            }

            _orderRepair.Apply(sequence);
            var isFirst = _width == 0;
            var length = isFirst || _random.NextDouble() < WholeOdds ? open : _random.Next(ShortestStretch, Math.Max(ShortestStretch, open / 2));
            length = Math.Min(length, Math.Min(open, PathProblem.MaxJobs));
            var from = _data.Frozen.Length + Math.Clamp(_random.Next(open) - (length / 2), 0, open - length);
            var path = new PathProblem(_data, sequence, from, from + length);
            if (isFirst)
            {
                if (path.Assign(context.Stop) is { } assignment)
                {
                    Patching.Write(path, assignment, sequence.Slice(from, length));
                }

                _width = FirstWidth;
                return;
            }

            // Instances differ in the temperature that suits them, and a colder one needs more care for stranded jobs.
            var heat = _random.NextDouble();
            var odds = new ArcOdds(path, ColdestWarmth * Math.Pow(WarmthRange, heat), context.Stop);
            var width = (int)Math.Min(_width, MaxSize / length);
            new PathBeam(path, odds, width, strandedWeight: 1 - (heat / 2)).TryBuild(sequence.Slice(from, length), context.Stop);
            _nextGeneration = context.Generation + (long)(GenerationsPerWidth * width * length / open);
            _width = Math.Min(MaxWidth, _width * Math.Pow(Widening, (double)length / open));
        }
    }
}
