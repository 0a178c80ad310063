namespace Rootsmith.Families;

/// <summary>
/// A value that is computed once for all threads. Unlike with Lazy, waiting can be cancelled, and a cancelled attempt is not kept.
/// </summary>
internal sealed class SharedAttempt<T>
    where T : class
{
    private readonly Lock _gate = new();
    private volatile bool _isDone;
    private T? _value;

    public bool IsDone => _isDone;

    /// <summary>Null until it has been computed.</summary>
    public T? Value => _isDone ? _value : null;

    public T? Get(Func<T?> compute, CancellationToken cancellation)
    {
        while (!_isDone)
        {
            cancellation.ThrowIfCancellationRequested();

            // A waiting thread looks at its token fifty times a second.
            if (!_gate.TryEnter(millisecondsTimeout: 20))
                continue;
            try
            {
                _value = _isDone ? _value : compute();
                _isDone = true;
            }
            finally
            {
                _gate.Exit();
            }
        }

        return _value;
    }
}
