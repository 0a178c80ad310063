using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>Numbered points of a grid, closed under lowering any coordinate.</summary>
internal sealed class LowerSet
{
    private readonly int width;
    private readonly ulong[] steps;

    // A point is known by a linear hash. Two that shared one would fail the check that ends every interpolation.
    private readonly Dictionary<ulong, int> indices = [];
    private readonly List<ulong> keys = [];
    private readonly List<int> coordinates = [], below = [], above = [];

    public LowerSet(int width)
    {
        var random = new SplitMix(0);
        (this.width, steps) = (width, new ulong[width]);
        for (int axis = 0; axis < width; axis++)
            steps[axis] = random.Next();
    }

    public int Count => keys.Count;

    public int Coordinate(int point, int axis) => coordinates[(point * width) + axis];

    /// <summary>The next point along an axis, or -1.</summary>
    public int Above(int point, int axis) => above[(point * width) + axis];

    /// <summary>Adds a point and all below it. Gives its number, or -1 when the set has grown past the limit and is of no use.</summary>
    public int Add(Span<int> point, int limit, CancellationToken cancellation)
    {
        ulong key = 0;
        for (int axis = 0; axis < width; axis++)
            key += steps[axis] * (ulong)point[axis];
        int next = Count, added = Find(key, point);
        for (; next < Count && Count <= limit; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int axis = 0; axis < width; axis++)
                point[axis] = Coordinate(next, axis);
            for (int axis = 0; axis < width; axis++)
            {
                if (point[axis] == 0)
                    continue;
                point[axis]--;
                int lower = Find(keys[next] - steps[axis], point);
                point[axis]++;
                (below[(next * width) + axis], above[(lower * width) + axis]) = (lower, next);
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
            for (int axis = 0; axis < width; axis++)
            {
                if (below[(members[i] * width) + axis] is >= 0 and var lower && !isMember[lower])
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
        if (indices.TryGetValue(key, out int index))
            return index;
        indices.Add(key, Count);
        keys.Add(key);
        foreach (int coordinate in point)
        {
            coordinates.Add(coordinate);
            below.Add(-1);
            above.Add(-1);
        }

        return Count - 1;
    }
}
