namespace SetupScheduling.Search;

/// <summary>
/// Threads that do many short rounds of work together. Member 0 is the caller; the others start on first use.
/// </summary>
internal sealed class Team(int size) : IDisposable
{
    private readonly FirstFailure _failure = new();
    private Barrier? _barrier;
    private Thread[] _helpers = [];
    private Action<int>? _work;

    public int Size => size;

    /// <summary>Returns when every member has done its work. The first failure is rethrown as it was.</summary>
    public void Run(Action<int> work)
    {
        _barrier ??= Start();
        _work = work;
        _barrier.SignalAndWait();
        Work(0, _barrier);
        _failure.ThrowIfAny();
    }

    public void Dispose()
    {
        _work = null;
        _barrier?.SignalAndWait();
        foreach (var helper in _helpers)
        {
            helper.Join();
        }

        _barrier?.Dispose();
        _barrier = null;
    }

    private Barrier Start()
    {
        var barrier = new Barrier(size);
        _helpers = new Thread[size - 1];
        for (var index = 0; index < _helpers.Length; index++)
        {
            var member = index + 1;
            _helpers[index] = Workers.Start(() => Serve(member, barrier));
        }

        return barrier;
    }

    private void Serve(int member, Barrier barrier)
    {
        for (barrier.SignalAndWait(); _work is not null; barrier.SignalAndWait())
        {
            Work(member, barrier);
        }
    }

    private void Work(int member, Barrier barrier)
    {
        _failure.TryRun(_work!, member);

        barrier.SignalAndWait();
    }
}
