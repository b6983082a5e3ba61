using System.Runtime.ExceptionServices;

namespace SetupScheduling.Search;

/// <summary>Runs work on threads of its own, since long computations would starve a host's thread pool.</summary>
internal static class Workers
{
    /// <summary>Worker 0 is the calling thread. The first failure halts the run and is rethrown as it was.</summary>
    public static void Run(SearchRun run, int count, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded(int index)
        {
            try
            {
                work(index);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                run.Halt();
            }
        }

        var threads = new Thread[count - 1];
        for (var index = 1; index < count; index++)
        {
            var own = index;
            threads[index - 1] = Start(() => Guarded(own));
        }

        Guarded(0);
        foreach (var thread in threads)
        {
            thread.Join();
        }

        failure?.Throw();
    }

    public static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true, Name = "SetupScheduling worker" };
        thread.Start();
        return thread;
    }
}
