using System.Runtime.CompilerServices;

namespace SetupScheduling.Construction;

/// <summary>
/// Makes a sequence obey a frozen prefix and acyclic precedences. A sequence that obeys them is left alone;
/// otherwise missing predecessors are pulled in front of the first job that needs them. One per thread.
/// </summary>
internal sealed class OrderRepair(PrecedenceGraph graph, int[] frozen)
{
    private readonly int[] _original = new int[graph.Predecessors.Length];
    private readonly int[] _stack = new int[graph.Predecessors.Length];
    private readonly int[] _nextPredecessor = new int[graph.Predecessors.Length];
    private readonly bool[] _taken = new bool[graph.Predecessors.Length];

    public OrderRepair(ProblemData data)
        : this(data.Graph, data.Frozen)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<int> sequence)
    {
        if (graph.IsEmpty && frozen.Length == 0)
        {
            return;
        }

        sequence.CopyTo(_original);
        Array.Clear(_taken);
        Array.Clear(_nextPredecessor);
        var placed = 0;
        foreach (var job in frozen)
        {
            _taken[job] = true;
            sequence[placed++] = job;
        }

        foreach (var root in _original)
        {
            var depth = 0;
            Take(root, ref depth);
            while (depth > 0)
            {
                var job = _stack[depth - 1];
                if (_nextPredecessor[job] < graph.Predecessors[job].Length)
                {
                    Take(graph.Predecessors[job][_nextPredecessor[job]++], ref depth);
                }
                else
                {
                    sequence[placed++] = _stack[--depth];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int job, ref int depth)
    {
        if (!_taken[job])
        {
            _taken[job] = true;
            _stack[depth++] = job;
        }
    }
}
