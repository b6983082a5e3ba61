using System.Runtime.CompilerServices;

namespace SetupScheduling.Shops;

/// <summary>A schedule that grows at the end of each machine.</summary>
internal sealed class DispatchState
{
    private const int Anywhere = -1;
    private const int Placed = -2;

    /// <summary>By job: the machine that a tied job has chosen for it, or one of the two constants.</summary>
    private readonly int[] _boundTo;
    private readonly int[] _missingPredecessors;

    public DispatchState(ShopData data)
    {
        Data = data;
        Sequences = Array.ConvertAll(data.Machines, machine => machine.Fixed.ToList());
        Ends = Array.ConvertAll(data.Machines, machine => machine.AfterFixed);
        _boundTo = new int[data.Count];
        Array.Fill(_boundTo, Anywhere);
        _missingPredecessors = Array.ConvertAll(data.Graph.Predecessors, predecessors => predecessors.Length);
        foreach (var machine in data.Machines)
        {
            Array.ForEach(machine.Fixed, job => MarkPlaced(job, machine.Index));
        }
    }

    public ShopData Data { get; }

    public List<int>[] Sequences { get; }

    /// <summary>By machine, its state behind the appended jobs.</summary>
    public MachinePrefix[] Ends { get; }

    public bool IsPlaced(int job) => _boundTo[job] == Placed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpenTo(int job, int machine) => _boundTo[job] == Anywhere || _boundTo[job] == machine;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReady(int job) => _missingPredecessors[job] == 0;

    /// <summary>If the job came next on the machine. May be <see cref="SetupTable.Forbidden"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SetupInto(MachineData machine, int job) =>
        machine.Setups[Ends[machine.Index].LastClass, machine.ClassOf[job]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(MachineData machine, int job)
    {
        Ends[machine.Index].Append(Data, machine, job);
        Sequences[machine.Index].Add(job);
        MarkPlaced(job, machine.Index);
    }

    /// <summary>Leaves <see cref="Ends"/> as they were, so nothing may be appended afterwards.</summary>
    public void Insert(MachineData machine, int position, int job)
    {
        Sequences[machine.Index].Insert(position, job);
        MarkPlaced(job, machine.Index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkPlaced(int job, int machine)
    {
        if (_boundTo[job] == Anywhere && Data.GroupOf[job] != MachineChoices.Untied)
        {
            foreach (var tied in Data.Groups[Data.GroupOf[job]])
            {
                _boundTo[tied] = machine;
            }
        }

        _boundTo[job] = Placed;
        foreach (var successor in Data.Graph.Successors[job])
        {
            _missingPredecessors[successor]--;
        }
    }
}
