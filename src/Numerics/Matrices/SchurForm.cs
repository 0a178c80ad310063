namespace Rootsmith.Matrices;

/// <summary>
/// Approximate eigenvalues and eigenvectors. One complex rotation for each block of the <see cref="RealSchurForm"/> brings A to the upper
/// triangular T = Zᴴ A Z, whose diagonal holds the eigenvalues. Nothing here is proved; <see cref="Eigenvalues"/> checks the outcome.
/// </summary>
internal sealed class SchurForm
{
    private readonly Complex[] _t, _z;
    private readonly int _n;

    private SchurForm(RealSchurForm real, int n)
    {
        (_t, _z, _n) = (new Complex[n * n], new Complex[n * n], n);
        for (int i = 0; i < _t.Length; i++)
            (_t[i], _z[i]) = (real[i / n, i % n], real.Basis[i % n * n + i / n]);
        for (int row = 1; row < n; row++)
            SplitBlock(row);
    }

    /// <summary>Null when the iteration does not converge.</summary>
    public static SchurForm? Of(ReadOnlySpan<double> a, int n, CancellationToken cancellation) =>
        RealSchurForm.Of(a, n, cancellation) is { } real ? new(real, n) : null;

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

    /// <summary>
    /// Clears the entry left of the diagonal in a row. The 2 by 2 block that ends there has the eigenvector (x, y), and the rotation that
    /// turns it into (r, 0) is applied to the block's rows, and its inverse to those columns.
    /// </summary>
    private void SplitBlock(int row)
    {
        Complex y = _t[row * (_n + 1) - 1];
        if (y == 0)
            return;

        // Of the two eigenvectors, this is the one whose x suffers no cancellation.
        Complex half = (Value(row - 1) - Value(row)) / 2, root = Complex.Sqrt(half * half + y * _t[(row - 1) * _n + row]);
        Complex x = (half + root).Magnitude > (half - root).Magnitude ? half + root : half - root;
        double length = double.Hypot(x.Magnitude, y.Magnitude);
        Complex c = x / length, s = y / length, cBar = Complex.Conjugate(c), sBar = Complex.Conjugate(s);
        for (int upper = (row - 1) * (_n + 1), lower = upper + _n; upper < row * _n; upper++, lower++)
            (_t[upper], _t[lower]) = (cBar * _t[upper] + sBar * _t[lower], c * _t[lower] - s * _t[upper]);
        foreach (Complex[] matrix in (ReadOnlySpan<Complex[]>)[_t, _z])
        {
            for (int at = row; at < matrix.Length; at += _n)
                (matrix[at - 1], matrix[at]) = (matrix[at - 1] * c + matrix[at] * s, matrix[at] * cBar - matrix[at - 1] * sBar);
        }

        _t[row * (_n + 1) - 1] = 0;
    }
}
