namespace Rootsmith.Matrices;

/// <summary>
/// Approximate eigenvalues and eigenvectors by the QR iteration in complex doubles. Plane rotations Z bring A to the upper triangular
/// T = Zᴴ A Z, whose diagonal holds the eigenvalues. Nothing here is proved; <see cref="Eigenvalues"/> checks the outcome.
/// </summary>
internal sealed class SchurForm
{
    // An eigenvalue takes two or three sweeps. Every tenth uses an odd shift, which breaks the cycles that permutations fall into.
    private const int SweepsForEach = 60, OddSweep = 10;

    // An entry below the diagonal counts as zero when it is a rounding error of its neighbours on the diagonal.
    private const double Negligible = 1.0 / (1L << 52);

    private readonly Complex[] _t, _z;
    private readonly int _n;

    private SchurForm(ReadOnlySpan<double> a, int n)
    {
        (_t, _z, _n) = (new Complex[n * n], new Complex[n * n], n);
        for (int i = 0; i < a.Length; i++)
            (_t[i], _z[i]) = (a[i], i % (n + 1) == 0 ? 1 : 0);
    }

    /// <summary>Null when the iteration does not converge.</summary>
    public static SchurForm? Of(ReadOnlySpan<double> a, int n, CancellationToken cancellation)
    {
        var form = new SchurForm(a, n);
        for (int column = 0; column < n; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int row = n - 1; row > column + 1; row--)
                form.Annihilate(row, column);
        }

        return form.TryIterate(cancellation) ? form : null;
    }

    public Complex Value(int index) => _t[index * (_n + 1)];

    /// <summary>The eigenvector, with a largest entry of size 1. It is not finite when the eigenvalue is repeated.</summary>
    public Complex[] Vector(int index)
    {
        var solution = new Complex[index + 1];
        solution[index] = 1;
        for (int i = index - 1; i >= 0; i--)
            solution[i] = Dot(_t.AsSpan(i * _n + i + 1), solution.AsSpan(i + 1)) / (Value(index) - Value(i));

        Complex[] vector = [.. Enumerable.Range(0, _n).Select(i => Dot(_z.AsSpan(i * _n), solution))];
        double largest = vector.Max(entry => entry.Magnitude);
        return Array.ConvertAll(vector, entry => entry / largest);
    }

    private static Complex Dot(ReadOnlySpan<Complex> x, ReadOnlySpan<Complex> y)
    {
        Complex sum = 0;
        for (int i = 0; i < y.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    private bool TryIterate(CancellationToken cancellation)
    {
        for (int last = _n - 1, sweeps = 1; last > 0; sweeps++)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = last;
            while (first > 0 && !(Below(first).Magnitude <= Negligible * (Value(first).Magnitude + Value(first - 1).Magnitude)))
                first--;
            if (first > 0)
                _t[first * (_n + 1) - 1] = 0;
            if (first == last)
            {
                (last, sweeps) = (last - 1, 0);
                continue;
            }

            if (sweeps > SweepsForEach)
                return false;

            // The first rotation is that of a QR step with this shift. It leaves a bulge, which the others chase off the end.
            Complex shift = sweeps % OddSweep == 0 ? Value(last) + Below(last).Magnitude * new Complex(0.7, 0.4) : WilkinsonShift(last);
            Rotate(first + 1, first, Value(first) - shift, Below(first + 1));
            for (int row = first + 2; row <= last; row++)
                Annihilate(row, row - 2);
        }

        return true;
    }

    private Complex Below(int row) => _t[row * (_n + 1) - 1];

    /// <summary>The eigenvalue of the last 2 by 2 block that is nearer to its last entry.</summary>
    private Complex WilkinsonShift(int last)
    {
        Complex half = (Value(last - 1) - Value(last)) / 2, product = Below(last) * _t[(last - 1) * _n + last];
        Complex root = Complex.Sqrt(half * half + product);
        Complex divisor = (half + root).Magnitude > (half - root).Magnitude ? half + root : half - root;
        return divisor == 0 ? Value(last) : Value(last) - product / divisor;
    }

    private void Annihilate(int row, int column)
    {
        Rotate(row, column, _t[(row - 1) * _n + column], _t[row * _n + column]);
        _t[row * _n + column] = 0;
    }

    /// <summary>Applies the rotation that turns (x, y) into (r, 0) to a row and the one above, and its inverse to those columns.</summary>
    private void Rotate(int row, int firstColumn, Complex x, Complex y)
    {
        if (y == 0)
            return;

        double length = double.Hypot(x.Magnitude, y.Magnitude);
        Complex c = x / length, s = y / length, cBar = Complex.Conjugate(c), sBar = Complex.Conjugate(s);
        for (int upper = (row - 1) * _n + firstColumn, lower = upper + _n; upper < row * _n; upper++, lower++)
            (_t[upper], _t[lower]) = (cBar * _t[upper] + sBar * _t[lower], c * _t[lower] - s * _t[upper]);
        foreach (Complex[] matrix in (ReadOnlySpan<Complex[]>)[_t, _z])
        {
            for (int at = row; at < matrix.Length; at += _n)
                (matrix[at - 1], matrix[at]) = (matrix[at - 1] * c + matrix[at] * s, matrix[at] * cBar - matrix[at - 1] * sBar);
        }
    }
}
