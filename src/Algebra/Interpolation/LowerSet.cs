using Rootsmith.Basics;

namespace Rootsmith.Interpolation;

/// <summary>Numbered points of a grid. With each point it holds all below: with (1, 1) also (1, 0), (0, 1) and (0, 0).</summary>
internal sealed class LowerSet
{
    private readonly int _width;
    private readonly ulong[] _steps;

    // A point is looked up by a linear hash of 64 bits alone. Should two points share one, the interpolation fails its final check.
    private readonly Dictionary<ulong, int> _indices = [];
    private readonly List<ulong> _keys = [];
    private readonly List<int> _coordinates = [], _below = [], _above = [];

    public LowerSet(int width)
    {
        var random = new SplitMix(0);
        (_width, _steps) = (width, new ulong[width]);
        for (int axis = 0; axis < width; axis++)
            _steps[axis] = random.Next();
    }

    public int Count => _keys.Count;

    public int Coordinate(int point, int axis) => _coordinates[(point * _width) + axis];

    /// <summary>The next point along an axis, or -1.</summary>
    public int Above(int point, int axis) => _above[(point * _width) + axis];

    /// <summary>Adds a point and all below it. Gives its number, or -1 when the set has grown past the limit and is of no use.</summary>
    public int Add(Span<int> point, int limit, CancellationToken cancellation)
    {
        ulong key = 0;
        for (int axis = 0; axis < _width; axis++)
            key += _steps[axis] * (ulong)point[axis];
        int next = Count, added = Find(key, point);
        for (; next < Count && Count <= limit; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int axis = 0; axis < _width; axis++)
                point[axis] = Coordinate(next, axis);
            for (int axis = 0; axis < _width; axis++)
            {
                if (point[axis] == 0)
                    continue;
                point[axis]--;
                int lower = Find(_keys[next] - _steps[axis], point);
                point[axis]++;
                (_below[(next * _width) + axis], _above[(lower * _width) + axis]) = (lower, next);
            }
        }

        return Count <= limit ? added : -1;
    }

    /// <summary>The points at or below any of these, ascending.</summary>
    public int[] Closure(int[] points)
    {
        var isMember = new bool[Count];
        List<int> members = [.. points];
        foreach (int point in points)
            isMember[point] = true;
        for (int i = 0; i < members.Count; i++)
        {
            for (int axis = 0; axis < _width; axis++)
            {
                if (_below[(members[i] * _width) + axis] is >= 0 and var lower && !isMember[lower])
                {
                    isMember[lower] = true;
                    members.Add(lower);
                }
            }
        }

        members.Sort();
        return [.. members];
    }

    private int Find(ulong key, ReadOnlySpan<int> point)
    {
        if (_indices.TryGetValue(key, out int index))
            return index;
        _indices.Add(key, Count);
        _keys.Add(key);
        foreach (int coordinate in point)
        {
            _coordinates.Add(coordinate);
            _below.Add(-1);
            _above.Add(-1);
        }

        return Count - 1;
    }
}
