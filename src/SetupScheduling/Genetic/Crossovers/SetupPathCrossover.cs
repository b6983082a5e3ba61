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
        private const double GenerationsPerWidth = 0.02;
        private const double WholeOdds = 0.3;
        private const int ShortestStretch = 40;
        private const double ColdestWarmth = 0.1;
        private const double WarmthRange = 5;

        /// <summary>Width times jobs, which takes about 20 bytes each.</summary>
        private const double MaxSize = 1.5e6;
        private const double MaxWidth = 15_000;

        private readonly ProblemData _data = context.Instance.Data;
        private readonly RandomSource _random = context.Random;
        private readonly OrderRepair _orderRepair = new(context.Instance.Data);
        private bool _hasPatched;
        private double _width = FirstWidth;
        private long _nextGeneration;

        private int OpenJobs => _data.Count - _data.Frozen.Length;

        public void Shorten(Span<int> sequence)
        {
            var isResting = OpenJobs < 2 || context.Generation < _nextGeneration;
            if (isResting || Evaluator.EvaluateTrusted(context.Instance, sequence).Tardiness > 0)
            {
                return;
            }

            _orderRepair.Apply(sequence);
            var length = NextLength();
            var from = _data.Frozen.Length + Math.Clamp(_random.Next(OpenJobs) - (length / 2), 0, OpenJobs - length);
            var path = new PathProblem(_data, sequence, from, from + length);
            if (_hasPatched)
            {
                RunBeam(path, sequence.Slice(from, length));
            }
            else if (path.Assign(context.Stop) is { } assignment)
            {
                // Where many setups are equal, this one quick try is often optimal, and a beam loses its way.
                Patching.Write(path, assignment, sequence.Slice(from, length));
            }

            _hasPatched = true;
        }

        private int NextLength()
        {
            var isWhole = !_hasPatched || _random.NextDouble() < WholeOdds;
            var length = isWhole ? OpenJobs : _random.Next(ShortestStretch, Math.Max(ShortestStretch, OpenJobs / 2));
            return Math.Min(length, Math.Min(OpenJobs, PathProblem.MaxJobs));
        }

        private void RunBeam(PathProblem path, Span<int> jobs)
        {
            // Instances differ in the temperature that suits them, and a colder one needs more care for stranded jobs.
            var heat = _random.NextDouble();
            var odds = new ArcOdds(path, ColdestWarmth * Math.Pow(WarmthRange, heat), context.Stop);
            var width = (int)Math.Min(_width, MaxSize / jobs.Length);
            new PathBeam(path, odds, width, strandedWeight: 1 - (heat / 2)).TryBuild(jobs, context.Stop);
            _nextGeneration = context.Generation + (long)(GenerationsPerWidth * width * jobs.Length / OpenJobs);
            _width = Math.Min(MaxWidth, _width * Math.Pow(Widening, (double)jobs.Length / OpenJobs));
        }
    }
}
