using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The kernel for what <see cref="HessenbergForm{T}"/> does, with one matrix in each lane, and for the eigenvectors of the result.
/// </summary>
/// <param name="size">The order of the matrix.</param>
/// <param name="variables">Below it are linear forms for 1 and for this many variables.</param>
internal sealed class BatchHessenberg(int size, int variables)
{
    // A row is exchanged only for a pivot this many times larger, since exchanges cost as much as the elimination.
    private const double Reluctance = 2;

    private readonly SimdArray<Vector<double>> _entries = new((size + 1 + variables) * size), _polynomials = new((size + 1) * (size + 1));

    // The multipliers of a step, and in the end -1 over the subdiagonal entry of each row.
    private readonly SimdArray<Vector<double>> _factors = new(size);

    // The eigenvector, and its derivative in the eigenvalue.
    private readonly SimdArray<SimdComplex> _vector = new(size), _slopes = new(size);

    /// <summary>Row by row.</summary>
    public Span<Vector<double>> Entries => _entries.Span;

    [MethodImpl(Kernel.Hot)]
    public void Reduce()
    {
        nint n = size, height = size + 1 + variables;
        ref Vector<double> a = ref _entries.First, factors = ref _factors.First;
        for (nint k = 0, p = 1; p + 1 < n; k++, p++)
        {
            Pivot(k, p);
            ref Vector<double> pivotRow = ref Unsafe.Add(ref a, p * n);
            Vector<double> reciprocal = Vector<double>.One / Unsafe.Add(ref pivotRow, k);
            for (nint i = p + 1; i < n; i++)
            {
                ref Vector<double> row = ref Unsafe.Add(ref a, i * n);
                Vector<double> factor = -(Unsafe.Add(ref factors, i) = Unsafe.Add(ref row, k) * reciprocal);
                for (nint j = p; j < n; j++)
                    Unsafe.Add(ref row, j) = Vector.MultiplyAddEstimate(factor, Unsafe.Add(ref pivotRow, j), Unsafe.Add(ref row, j));
            }

            for (nint i = 0; i < height; i++)
            {
                ref Vector<double> row = ref Unsafe.Add(ref a, i * n);
                Vector<double> sum = Unsafe.Add(ref row, p);
                for (nint j = p + 1; j < n; j++)
                    sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref factors, j), Unsafe.Add(ref row, j), sum);
                Unsafe.Add(ref row, p) = sum;
            }
        }

        factors = -Vector<double>.One;
        for (nint i = 1; i < n; i++)
            Unsafe.Add(ref factors, i) = -Vector<double>.One / Unsafe.Add(ref a, (i * n) + i - 1);
    }

    /// <inheritdoc cref="HessenbergForm{T}.CharacteristicPolynomial"/>
    [MethodImpl(Kernel.Hot)]
    public Span<Vector<double>> CharacteristicPolynomial()
    {
        // Entry j of the eigenvector is polynomial j + 1, which has n - j coefficients.
        nint n = size, stride = n + 1;
        ref Vector<double> y = ref _polynomials.First;
        Unsafe.Add(ref y, n * stride) = Vector<double>.One;
        for (nint i = n - 1; i >= 0; i--)
        {
            ref Vector<double> row = ref Unsafe.Add(ref _entries.First, i * n), result = ref Unsafe.Add(ref y, i * stride);
            Vector<double> factor = Unsafe.Add(ref _factors.First, i), shifted = default;
            for (nint k = 0; k <= n - i; k++)
            {
                Vector<double> sum = -shifted;
                for (nint j = n - 1 - k, at = ((j + 1) * stride) + k; j >= i; j--, at -= stride)
                    sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref row, j), Unsafe.Add(ref y, at), sum);
                shifted = Unsafe.Add(ref result, stride + k);
                Unsafe.Add(ref result, k) = sum * factor;
            }
        }

        return _polynomials.Span[..(size + 1)];
    }

    /// <summary>
    /// Solves all rows of (H - z) y = 0 but the first, upwards from a last entry of 1. Returns the Newton step for z that the first gives.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public SimdComplex Recur(in SimdComplex z)
    {
        nint n = size;
        ref SimdComplex vector = ref _vector.First, slopes = ref _slopes.First;
        SimdComplex own = SimdComplex.Constant(1), ownSlope = default;
        for (nint i = n - 1; i >= 0; i--)
        {
            Unsafe.Add(ref vector, i) = own;
            Unsafe.Add(ref slopes, i) = ownSlope;
            ref Vector<double> row = ref Unsafe.Add(ref _entries.First, i * n);
            SimdComplex sum = default, slope = default;
            for (nint j = n - 1; j > i; j--)
            {
                Vector<double> entry = Unsafe.Add(ref row, j);
                sum = SimdComplex.AddScaled(sum, Unsafe.Add(ref vector, j), entry);
                slope = SimdComplex.AddScaled(slope, Unsafe.Add(ref slopes, j), entry);
            }

            var diagonal = new SimdComplex(Unsafe.Add(ref row, i) - z.Real, -z.Imaginary);
            Vector<double> factor = Unsafe.Add(ref _factors.First, i);
            ownSlope = (slope - own + (diagonal * ownSlope)) * factor;
            own = (sum + (diagonal * own)) * factor;
        }

        return own * SimdComplex.Reciprocal(ownSlope);
    }

    /// <summary>After <see cref="Recur"/>: the variables at the eigenvector, which is corrected for the step to first order.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ReadPoint(in SimdComplex step, Span<SimdComplex> point)
    {
        nint n = size;
        ref SimdComplex vector = ref _vector.First;
        for (nint j = 0; j < n; j++)
            Unsafe.Add(ref vector, j) -= Unsafe.Add(ref _slopes.First, j) * step;

        SimdComplex reciprocal = default;
        for (int i = -1; i < point.Length; i++)
        {
            ref Vector<double> row = ref Unsafe.Add(ref _entries.First, (n + 1 + i) * n);
            SimdComplex sum = default;
            for (nint j = 0; j < n; j++)
                sum = SimdComplex.AddScaled(sum, Unsafe.Add(ref vector, j), Unsafe.Add(ref row, j));
            if (i < 0)
                reciprocal = SimdComplex.Reciprocal(sum);
            else
                point[i] = sum * reciprocal;
        }
    }

    /// <summary>Brings the largest entry of column k, from row p on, to that row. The columns are exchanged as the rows are.</summary>
    [MethodImpl(Kernel.Inline)]
    private void Pivot(nint k, nint p)
    {
        nint n = size;
        ref Vector<double> a = ref _entries.First, column = ref Unsafe.Add(ref a, k);
        Vector<double> best = Vector.Abs(Unsafe.Add(ref column, p * n)) * Reluctance;
        Vector<long> wanted = default;
        for (nint i = p + 1; i < n; i++)
        {
            Vector<double> candidate = Vector.Abs(Unsafe.Add(ref column, i * n));
            wanted = Vector.ConditionalSelect(Vector.GreaterThan(candidate, best), Vector.Create((long)i), wanted);
            best = Vector.MaxNative(best, candidate);
        }

        for (int left = Vector.GreaterThan(wanted, default).Bits(); left != 0;)
        {
            nint other = SimdPivots.Next(wanted, ref left, out Vector<double> mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref column, p * n), ref Unsafe.Add(ref column, other * n), n - k, 1, mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref a, p), ref Unsafe.Add(ref a, other), n + 1 + variables, n, mask);
        }
    }
}
