using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Matrices;

/// <summary>
/// T = Zᵀ A Z in doubles, where Z is orthogonal and T is upper triangular apart from blocks of two rows on its diagonal, by the QR
/// iteration with double shifts. Unlike <see cref="SchurForm"/> it stays real, which makes a change to its basis four times cheaper.
/// Nothing here is proved.
/// </summary>
internal sealed class RealSchurForm
{
    // A block takes a few sweeps. Every tenth uses an odd shift, which breaks the cycles that permutations fall into.
    private const int SweepsForEach = 100, OddSweep = 10;

    // An entry below the diagonal counts as zero when it is a rounding error of the entries around it.
    private const double Negligible = 1.0 / (1L << 52);

    private readonly double[] _t, _scratch;
    private readonly int _n;

    private RealSchurForm(ReadOnlySpan<double> a, int n)
    {
        (_t, Basis, _scratch, _n) = ([.. a], new double[n * n], new double[n], n);
        for (int i = 0; i < n; i++)
            Basis[i * (n + 1)] = 1;
    }

    /// <summary>Zᵀ, whose rows are the vectors of the basis.</summary>
    public double[] Basis { get; }

    /// <summary>An entry of T.</summary>
    public ref double this[int row, int column] => ref _t[row * _n + column];

    /// <summary>Null when the iteration does not converge.</summary>
    public static RealSchurForm? Of(ReadOnlySpan<double> a, int n, CancellationToken cancellation)
    {
        var form = new RealSchurForm(a, n);
        for (int column = 0; column < n - 2; column++)
            form.ClearBelow(column, n - 1, n - 1);
        return form.TryIterate(cancellation) ? form : null;
    }

    /// <summary>Replaces a symmetric C by the Y with Tᵀ Y + Y T = C, block by block, as Bartels and Stewart do.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SolveLyapunov(Span<double> c)
    {
        int n = _n;
        for (int i = 0, rows; i < n; i += rows)
        {
            // The rows above are solved, and by symmetry so are the columns to the left.
            rows = BlockSize(i);
            for (int row = i; row < i + rows; row++)
            {
                Span<double> rest = c.Slice(row * n + i, n - i);
                for (int k = 0; k < i; k++)
                {
                    Dense.AddMultiple(-this[k, row], c.Slice(k * n + i, n - i), rest);
                    Dense.AddMultiple(-(c[row * n + k] = c[k * n + row]), _t.AsSpan(k * n + i, n - i), rest);
                }
            }

            for (int j = i, end; j < n; j = end)
            {
                end = j + BlockSize(j);
                SolveBlock(c, i, i + rows - 1, j, end - 1);
                for (int row = i; row < i + rows; row++)
                {
                    for (int k = j; k < end; k++)
                        Dense.AddMultiple(-c[row * n + k], _t.AsSpan(k * n + end, n - end), c[(row * n + end)..]);
                }
            }
        }
    }

    private int BlockSize(int first) => first + 1 < _n && this[first + 1, first] != 0 ? 2 : 1;

    /// <summary>
    /// Solves P Y + Y S = C in rows i to k and columns j to l. For order two, Cayley and Hamilton's theorem turns that into
    /// M Y = P C + C adj S, with M = (tr P + tr S) P + (det S - det P) I. A block of order one stands as a multiple of I.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void SolveBlock(Span<double> c, int i, int k, int j, int l)
    {
        var (p11, p12, p21, p22) = (this[i, i], k > i ? this[k, i] : 0, k > i ? this[i, k] : 0, this[k, k]);
        var (s11, s12, s21, s22) = (this[j, j], l > j ? this[j, l] : 0, l > j ? this[l, j] : 0, this[l, l]);
        var (c11, c12, c21, c22) = (c[i * _n + j], c[i * _n + l], c[k * _n + j], c[k * _n + l]);
        double r11 = (p11 + s22) * c11 + p12 * c21 - c12 * s21, r12 = (p11 + s11) * c12 + p12 * c22 - c11 * s12;
        double r21 = (p22 + s22) * c21 + p21 * c11 - c22 * s21, r22 = (p22 + s11) * c22 + p21 * c12 - c21 * s12;
        double trace = p11 + p22 + s11 + s22, shift = s11 * s22 - s12 * s21 - (p11 * p22 - p12 * p21);
        double m11 = trace * p11 + shift, m12 = trace * p12, m21 = trace * p21, m22 = trace * p22 + shift;
        double inverse = 1 / (m11 * m22 - m12 * m21);
        (c[i * _n + j], c[i * _n + l]) = ((m22 * r11 - m12 * r21) * inverse, (m22 * r12 - m12 * r22) * inverse);
        (c[k * _n + j], c[k * _n + l]) = ((m11 * r21 - m21 * r11) * inverse, (m11 * r22 - m21 * r12) * inverse);
    }

    private bool TryIterate(CancellationToken cancellation)
    {
        Span<double> start = stackalloc double[3];
        for (int last = _n - 1, sweeps = 1; last > 1; sweeps++)
        {
            cancellation.ThrowIfCancellationRequested();
            int first = last;
            while (first > 0 && !IsNegligible(first))
                first--;
            if (first > 0)
                this[first, first - 1] = 0;
            if (first >= last - 1)
            {
                (last, sweeps) = (first - 1, 0);
                continue;
            }

            if (sweeps > SweepsForEach)
                return false;

            // The two shifts are the eigenvalues of the last block. The first reflection is that of a QR step with both. It leaves a
            // bulge, which the others chase off the end. Differences are taken first, since the shifts may be very near the diagonal.
            double corner = this[first, first], below = this[first + 1, first], product = this[last, last - 1] * this[last - 1, last];
            double odd = sweeps % OddSweep == 0 ? Math.Abs(this[last, last - 1]) + Math.Abs(this[last - 1, last - 2]) : 0;
            double x = this[last - 1, last - 1] - corner + odd, y = this[last, last] - corner + odd;
            start[0] = (x * y - product) / below + this[first, first + 1];
            (start[1], start[2]) = (this[first + 1, first + 1] - corner - x - y, this[first + 2, first + 1]);
            Reflect(start, first, first, Math.Min(first + 3, last));
            for (int column = first; column < last - 1; column++)
                ClearBelow(column, Math.Min(column + 3, last), Math.Min(column + 4, last));
        }

        return true;
    }

    // The diagonal is tiny in a lightly damped model, so the neighbours below it count as well.
    private bool IsNegligible(int row) => Math.Abs(this[row, row - 1]) <= Negligible * (
        Math.Abs(this[row, row]) + Math.Abs(this[row - 1, row - 1])
        + (row > 1 ? Math.Abs(this[row - 1, row - 2]) : 0) + (row + 1 < _n ? Math.Abs(this[row + 1, row]) : 0));

    /// <summary>Clears a column from the second entry below the diagonal down to the row <paramref name="end"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    private void ClearBelow(int column, int end, int lastRow)
    {
        Span<double> v = stackalloc double[end - column];
        for (int i = 0; i < v.Length; i++)
            v[i] = this[column + 1 + i, column];
        Reflect(v, column + 1, column, lastRow);
        for (int row = column + 2; row <= end; row++)
            this[row, column] = 0;
    }

    /// <summary>
    /// Applies the reflection that turns v into a multiple of the first unit vector, to the rows and the columns from
    /// <paramref name="top"/> on. Those rows are zero before the first column given, and those columns after the last row given.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Reflect(Span<double> v, int top, int firstColumn, int lastRow)
    {
        double tail = 0;
        foreach (double entry in v[1..])
            tail += entry * entry;
        if (!double.IsNormal(tail))
            return;

        double length = Math.CopySign(Math.Sqrt(v[0] * v[0] + tail), v[0]), factor = -1 / (length * (v[0] += length));
        ReflectRows(_t.AsSpan(top * _n + firstColumn), v, factor, _n - firstColumn);
        ReflectRows(Basis.AsSpan(top * _n), v, factor, _n);
        for (int row = 0; row <= lastRow; row++)
        {
            Span<double> part = _t.AsSpan(row * _n + top, v.Length);
            double sum = 0;
            for (int i = 0; i < v.Length; i++)
                sum += v[i] * part[i];
            Dense.AddMultiple(factor * sum, v, part);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void ReflectRows(Span<double> rows, ReadOnlySpan<double> v, double factor, int columns)
    {
        Span<double> sum = _scratch.AsSpan(0, columns);
        sum.Clear();
        for (int i = 0; i < v.Length; i++)
            Dense.AddMultiple(v[i], rows.Slice(i * _n, columns), sum);
        for (int i = 0; i < v.Length; i++)
            Dense.AddMultiple(factor * v[i], sum, rows[(i * _n)..]);
    }
}
