using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Where each path ended, and which paths are still to be followed. Two that end at one point show that one of them jumped.
/// </summary>
internal sealed class PathEnds(int maxPaths, int size)
{
    // An end is accurate to about this fraction, and different solutions are seldom closer.
    private const double Tolerance = 1e-5;

    private readonly Complex[] _ends = new Complex[maxPaths * size];
    private readonly bool[] _hasEnd = new bool[maxPaths], _collides = new bool[maxPaths];
    private readonly int[] _open = new int[maxPaths], _sorted = new int[maxPaths];
    private readonly double[] _keys = new double[maxPaths];
    private int _pathCount, _openCount;

    public ReadOnlySpan<int> Open => _open.AsSpan(0, _openCount);

    public void Reset(int paths)
    {
        (_pathCount, _openCount) = (paths, paths);
        for (int path = 0; path < paths; path++)
            (_open[path], _hasEnd[path]) = (path, false);
    }

    public void Set(int path, ReadOnlySpan<SimdComplex> points, int lane)
    {
        _hasEnd[path] = true;
        for (int i = 0; i < size; i++)
            End(path)[i] = SimdComplex.Get(points[i], lane);
    }

    /// <summary>
    /// Opens the paths whose ends are nearly equal, and tells whether there are any. They keep those ends until they get new ones.
    /// </summary>
    public bool ReopenCollisions()
    {
        // Equal points are neighbours when sorted by a linear form. Weights that fall by an odd ratio keep symmetric points apart.
        const double Ratio = 0.87;
        int count = 0;
        for (int path = 0; path < _pathCount; path++)
        {
            _collides[path] = false;
            if (!_hasEnd[path])
                continue;
            (_keys[count], _sorted[count]) = (0, path);
            foreach (Complex coordinate in End(path))
                _keys[count] = (((_keys[count] * Ratio) + coordinate.Real) * Ratio) + coordinate.Imaginary;
            count++;
        }

        _keys.AsSpan(0, count).Sort(_sorted.AsSpan(0, count));
        for (int i = 1; i < count; i++)
        {
            if (AreClose(End(_sorted[i - 1]), End(_sorted[i])))
                _collides[_sorted[i - 1]] = _collides[_sorted[i]] = true;
        }

        _openCount = 0;
        for (int path = 0; path < _pathCount; path++)
        {
            if (_collides[path])
                _open[_openCount++] = path;
        }

        return _openCount > 0;
    }

    public void CopyTo(PointList points)
    {
        for (int path = 0; path < _pathCount; path++)
        {
            if (_hasEnd[path])
                points.Add(End(path));
        }
    }

    private static bool AreClose(ReadOnlySpan<Complex> left, ReadOnlySpan<Complex> right)
    {
        double distance = 0, norm = 0;
        for (int i = 0; i < left.Length; i++)
        {
            distance += Math.Abs(left[i].Real - right[i].Real) + Math.Abs(left[i].Imaginary - right[i].Imaginary);
            norm += Math.Abs(left[i].Real) + Math.Abs(left[i].Imaginary);
        }

        return distance <= Tolerance * norm;
    }

    private Span<Complex> End(int path) => _ends.AsSpan(path * size, size);
}
