namespace Rootsmith.Basics;

/// <summary>A thread-safe dictionary of bounded size. When it is full, the entry that was used longest ago makes room.</summary>
internal sealed class RecentCache<TKey, TValue>(int capacity)
    where TKey : notnull
    where TValue : class
{
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value)>> _nodes = [];

    // The most recently used comes last.
    private readonly LinkedList<(TKey Key, TValue Value)> _byUse = [];

    /// <summary>The value for the key, or null. It allocates nothing.</summary>
    public TValue? Find(TKey key)
    {
        lock (_nodes)
        {
            if (!_nodes.TryGetValue(key, out var node))
                return null;
            _byUse.Remove(node);
            _byUse.AddLast(node);
            return node.Value.Value;
        }
    }

    /// <summary>
    /// The value for the key. <paramref name="create"/> runs under the cache's lock, so it should leave slow work for later.
    /// </summary>
    public TValue GetOrAdd<TState>(TKey key, Func<TKey, TState, TValue> create, TState state)
    {
        lock (_nodes)
        {
            if (Find(key) is { } known)
                return known;
            TValue value = create(key, state);
            _nodes[key] = _byUse.AddLast((key, value));
            if (_nodes.Count > capacity && _byUse.First is { } oldest)
            {
                _nodes.Remove(oldest.Value.Key);
                _byUse.Remove(oldest);
            }

            return value;
        }
    }
}
