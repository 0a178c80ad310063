using Rootsmith.Basics;

namespace Rootsmith.Roots;

/// <summary>Jobs that may add further jobs, shared among threads. The newest is taken first, which keeps few of them waiting.</summary>
internal sealed class JobStack
{
    // It guards the other fields too.
    private readonly Stack<Action> _jobs = new();
    private int _running, _waiting;
    private bool _hasFailed;

    public void Push(Action job)
    {
        lock (_jobs)
        {
            _jobs.Push(job);
            if (_waiting > 0)
                Monitor.Pulse(_jobs);
        }
    }

    /// <summary>Returns when no job is left or running.</summary>
    public void Run(WorkContext work) => work.For(Math.Max(work.Threads, 1), _ =>
    {
        while (Take() is { } job)
        {
            bool succeeded = false;
            try
            {
                job();
                succeeded = true;
            }
            finally
            {
                Finish(succeeded);
            }
        }
    });

    private Action? Take()
    {
        lock (_jobs)
        {
            for (; _jobs.Count == 0 && _running > 0 && !_hasFailed; _waiting--)
            {
                _waiting++;
                Monitor.Wait(_jobs);
            }

            if (_hasFailed || _jobs.Count == 0)
                return null;
            _running++;
            return _jobs.Pop();
        }
    }

    private void Finish(bool succeeded)
    {
        lock (_jobs)
        {
            _hasFailed |= !succeeded;
            if ((--_running == 0 || _hasFailed) && _waiting > 0)
                Monitor.PulseAll(_jobs);
        }
    }
}
