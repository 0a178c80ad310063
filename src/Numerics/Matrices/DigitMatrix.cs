using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>
/// A square matrix of long fixed-point numbers, with one error bound for all its entries. The digits of one place value form a matrix of
/// doubles, called a plane. Digits are so short that a product of two planes has no rounding, so long products run on the vector kernels
/// of <see cref="Dense"/>, many times faster than on one long number for each entry. The order is at most 1024.
/// </summary>
internal sealed class DigitMatrix(int n)
{
    // A digit is at most 2^21 in size and has either sign, so a sum of 1024 products is at most 2^52, and exact.
    private const int Width = 22, ExactTerms = 1024;
    private const double Radix = 1 << Width;

    // An error of an eighth of an ulp at most leaves room for the rounding, and cannot move a number that is a double to the next one.
    private const int TightBits = 56;

    // A plane is multiplied digit by digit when fewer than one in this many are nonzero. The dense kernel is that much faster per digit.
    private const int Sparse = 6;

    // Added to each computed logarithm, to cover its rounding.
    private const double Slack = 1e-6;

    private const double Zero = double.NegativeInfinity;

    // Plane k has the place value Radix^(_lowest + k). Between operations the last plane is not all zero.
    private readonly List<double[]> _planes = [];
    private readonly Stack<double[]> _spare = [];
    private int _lowest;

    // Found when first needed, and forgotten when the digits change.
    private int[]?[]? _nonzeros;
    private double? _log2Norm;

    /// <summary>log₂ of the bound on the error of each entry. It is minus infinity for an exact matrix.</summary>
    public double Log2Radius { get; private set; } = Zero;

    /// <summary>An upper bound on log₂ of the largest absolute sum of a row or a column, errors included.</summary>
    public double Log2Norm => Log2Sum(_log2Norm ??= FindLog2Norm(), Log2Radius + Math.Log2(n));

    private int Highest => _lowest + _planes.Count - 1;

    /// <summary>The exact matrix whose entry in row i and column j is the finite value(i, j) times 2^exponent(i, j).</summary>
    public static DigitMatrix Of(int n, Func<int, int, double> value, Func<int, int, int> exponent)
    {
        var matrix = new DigitMatrix(n);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
            {
                // The whole number goes into the plane of its last bit, and carrying spreads it over the planes above.
                if (value(i, j) is var entry and not 0)
                {
                    int shift = exponent(i, j), place = PlaceOf(Math.ILogB(entry) - 52 + shift);
                    matrix.Plane(place)[i * n + j] = Math.ScaleB(entry, shift - Width * place);
                }
            }
        }

        matrix.Carry();
        return matrix;
    }

    /// <summary>An exact matrix that agrees with the values to this many bits of the largest.</summary>
    public static DigitMatrix Near(ReadOnlySpan<BigFloat> values, int n, int bits)
    {
        var matrix = new DigitMatrix(n);
        int lowest = PlaceOf(Math.Max(Scalar.MaxLog2(values), -BigFloat.Range) - bits);
        for (int at = 0; at < values.Length; at++)
        {
            // Two digits at a time, which carrying takes apart.
            Ball value = values[at].Value;
            BigInteger rest = BigInteger.Abs(value.Middle) << (int)Math.Max(value.Exponent - Width * lowest, -int.MaxValue);
            for (int place = lowest; !rest.IsZero; place += 2, rest >>= 2 * Width)
                matrix.Plane(place)[at] = value.Middle.Sign * (double)(rest & ((1L << (2 * Width)) - 1));
        }

        matrix.Carry();
        return matrix;
    }

    /// <summary>The digits of an entry as one number, without its error.</summary>
    public BigFloat Centre(int row, int column)
    {
        BigInteger sum = 0;
        for (int k = _planes.Count / 2 * 2, at = row * n + column; k >= 0; k -= 2)
            sum = (sum << (2 * Width)) + (long)(Digit(k + 1, at) * Radix + Digit(k, at));
        return new(Ball.Exact(sum, Width * _lowest));
    }

    public void Clear()
    {
        _planes.ForEach(_spare.Push);
        _planes.Clear();
        (Log2Radius, _nonzeros, _log2Norm) = (Zero, null, null);
    }

    /// <summary>Becomes an exact matrix near the finite values times 2^exponent, with this many bits of the largest at least.</summary>
    [MethodImpl(Kernel.Hot)]
    public void SetNear(ReadOnlySpan<double> values, int exponent, int bits)
    {
        Clear();
        double largest = double.Epsilon;
        foreach (double value in values)
            largest = double.MaxNative(largest, Math.Abs(value));
        int place = PlaceOf(Math.ILogB(largest) + exponent - bits);
        double scale = Math.ScaleB(1, Math.Min(exponent - Width * place, 1023));
        double[] plane = Plane(place);
        for (int i = 0; i < values.Length; i++)
            plane[i] = Math.Round(values[i] * scale);
        Carry();
    }

    /// <summary>Writes the leading digits of the matrix, divided by 2 to the power that is returned.</summary>
    public int Approximate(Span<double> values)
    {
        // The highest plane may hold a single bit, and three more fill a double.
        values.Clear();
        for (int k = Math.Max(_planes.Count - 4, 0); k < _planes.Count; k++)
            Dense.AddMultiple(Math.ScaleB(1, Width * (k + 1 - _planes.Count)), _planes[k].AsSpan(0, n * n), values);
        return Width * Highest;
    }

    /// <summary>Adds another matrix, or subtracts it if the sign is -1.</summary>
    public void Add(DigitMatrix other, int sign = 1)
    {
        for (int k = 0; k < other._planes.Count; k++)
            Dense.AddMultiple(sign, other._planes[k], Plane(other._lowest + k));
        Widen(other.Log2Radius);
        Carry(other._lowest, other.Highest);
    }

    public void SetTranspose(DigitMatrix other)
    {
        Clear();
        for (int k = 0; k < other._planes.Count; k++)
            Matrix.Transpose<double>(other._planes[k].AsSpan(0, n * n), Plane(other._lowest + k), n);
        Log2Radius = other.Log2Radius;
    }

    /// <summary>Adds the product of two other matrices. It leaves out digits that are worth less than 2^log2Tolerance together.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddProduct(DigitMatrix a, DigitMatrix b, double log2Tolerance, CancellationToken cancellation)
    {
        Invariants.Assert(a != this && b != this && n <= ExactTerms);
        if (b.Log2Radius > Zero)
            Widen(a.Log2Norm + b.Log2Radius);
        if (a.Log2Radius > Zero)
            Widen(b.Log2Norm + a.Log2Radius);
        if (a._planes.Count == 0 || b._planes.Count == 0)
            return;

        // For each digit in a row of a, the part of the product that is left out is less than that digit in the lowest place kept.
        double log2Digits = Math.Log2(n * a._planes.Count) + Width - 1;
        int lowest = a._lowest + b._lowest;
        if (log2Tolerance - log2Digits >= Width * (lowest + 1.0))
        {
            lowest = PlaceOf(log2Tolerance - log2Digits);
            Widen(log2Digits + Width * (double)lowest);
        }

        a._nonzeros ??= [.. a._planes.Select(FindNonzeros)];
        for (int i = 0; i < a._planes.Count; i++)
        {
            for (int place = a._lowest + b._lowest + i, j = Math.Max(lowest - place, 0); j < b._planes.Count; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                AddPlaneProduct(a._planes[i], a._nonzeros[i], b._planes[j], Plane(place + j));
            }

            if ((i + 1) % (ExactTerms / n) == 0 || i == a._planes.Count - 1)
                Carry();
        }
    }

    /// <summary>Long division by a positive number below 2^30, with an error of at most 2^log2Tolerance.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Divide(int divisor, double log2Tolerance)
    {
        Log2Radius += Slack - Math.Log2(divisor);
        if (_planes.Count == 0)
            return;

        Plane(Math.Min(PlaceOf(log2Tolerance), _lowest));
        double[] remainders = NewPlane();
        for (int k = _planes.Count - 1; k >= 0; k--)
        {
            Span<double> plane = _planes[k];
            for (int i = 0; i < plane.Length; i += Vector<double>.Count)
            {
                Vector<double> dividend = new Vector<double>(remainders, i) * Radix + new Vector<double>(plane[i..]);
                Vector<double> quotient = Vector.Round(dividend * (1.0 / divisor));
                quotient.CopyTo(plane[i..]);
                (dividend - quotient * divisor).CopyTo(remainders, i);
            }
        }

        _spare.Push(remainders);
        Widen(Width * (double)_lowest);
        Carry();
    }

    /// <summary>Adds 2^log2Error to the error bound.</summary>
    public void Widen(double log2Error) => Log2Radius = Log2Sum(Log2Radius, log2Error);

    /// <summary>
    /// Rounds an entry times 2^exponent, whose error before that scaling is at most 2^log2Radius. Returns by how many bits the error is
    /// too large: if that is not positive, the value is within one ulp, or is infinite because no double is so large.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public double Round(int row, int column, int exponent, double log2Radius, out double value)
    {
        int at = row * n + column, k = _planes.Count - 1;
        while (k >= 0 && _planes[k][at] == 0)
            k--;

        // Four digits hold 65 bits at least. Each pair is exact, so only their sum is rounded.
        double head = Digit(k, at) * Radix + Digit(k - 1, at) + (Digit(k - 2, at) * Radix + Digit(k - 3, at)) / (Radix * Radix);
        int unit = Width * (_lowest + k - 1);
        value = Math.ScaleB(head, unit + exponent) + 0.0;
        double lack = log2Radius + exponent - BigBall.SettlingExponent, size = head == 0 ? Zero : Math.ILogB(head) + unit;
        return log2Radius < size ? Math.Min(lack, log2Radius - size + TightBits) : lack;
    }

    private static int PlaceOf(double exponent) => (int)Math.Floor(exponent / Width);

    // Scalar.Log2Sum is cheaper, but a series would lose a fifth of a bit to it with every term.
    private static double Log2Sum(double a, double b) =>
        Math.Max(a, b) + (a == Zero || b == Zero ? 0 : Math.Log2(1 + double.Exp2(-Math.Abs(a - b)))) + Slack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Digit(int plane, int at) => plane < 0 || plane >= _planes.Count ? 0 : _planes[plane][at];

    [MethodImpl(Kernel.Hot)]
    private void AddPlaneProduct(double[] left, int[]? nonzeros, double[] right, double[] sum)
    {
        if (nonzeros is null)
        {
            Dense.Product(left.AsSpan(0, n * n), right.AsSpan(0, n * n), sum, n, adds: true);
            return;
        }

        foreach (int at in nonzeros)
        {
            int column = at % n;
            Dense.AddMultiple(left[at], right.AsSpan(column * n, n), sum.AsSpan(at - column));
        }
    }

    /// <summary>The positions of the nonzero digits, or null if there are many.</summary>
    [MethodImpl(Kernel.Hot)]
    private int[]? FindNonzeros(double[] plane)
    {
        List<int> found = [];
        for (int at = 0; at < plane.Length; at++)
        {
            if (plane[at] == 0)
                continue;
            if (found.Count * Sparse >= n * n)
                return null;
            found.Add(at);
        }

        return [.. found];
    }

    [MethodImpl(Kernel.Hot)]
    private double FindLog2Norm()
    {
        if (_planes.Count == 0)
            return Zero;

        // All the digits below the two highest are worth less than one unit of the second.
        Span<double> columns = stackalloc double[n];
        double[] first = _planes[^1], second = _planes[Math.Max(_planes.Count - 2, 0)];
        double norm = 0, weight = _planes.Count > 1 ? 1 : 0;
        for (int i = 0; i < n; i++)
        {
            double row = 0;
            for (int j = 0; j < n; j++)
            {
                double size = Math.Abs(first[i * n + j] * Radix + second[i * n + j] * weight) + 1;
                (row, columns[j]) = (row + size, columns[j] + size);
            }

            norm = Math.Max(norm, row);
        }

        foreach (double column in columns)
            norm = Math.Max(norm, column);
        return Math.Log2(norm) + Width * (Highest - 1.0);
    }

    /// <summary>The plane of a place. If there is none yet, planes of zeros are added up to it.</summary>
    private double[] Plane(int place)
    {
        if (_planes.Count == 0)
            _lowest = place;
        for (; _lowest > place; _lowest--)
            _planes.Insert(0, NewPlane());
        while (Highest < place)
            _planes.Add(NewPlane());
        return _planes[place - _lowest];
    }

    // A plane is a whole number of vectors.
    private double[] NewPlane()
    {
        if (!_spare.TryPop(out double[]? plane))
            return new double[(n * n + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count];

        Array.Clear(plane);
        return plane;
    }

    /// <summary>Brings the digits back into their range after those in the given places have changed, and drops outer zeros.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Carry(int from = int.MinValue, int to = int.MaxValue)
    {
        (_nonzeros, _log2Norm, to) = (null, null, Math.Min(to, Highest));
        bool hasCarried = false;
        for (int place = Math.Max(from, _lowest); _planes.Count > 0 && (place <= to || hasCarried); place++)
        {
            Span<double> plane = Plane(place), next = Plane(place + 1);
            Vector<double> carries = default;
            for (int i = 0; i < plane.Length; i += Vector<double>.Count)
            {
                Vector<double> digits = new(plane[i..]), carry = Vector.Round(digits * (1 / Radix));
                (digits - carry * Radix).CopyTo(plane[i..]);
                (new Vector<double>(next[i..]) + carry).CopyTo(next[i..]);
                carries |= carry;
            }

            hasCarried = carries != Vector<double>.Zero;
        }

        while (_planes.Count > 0 && TryDrop(_planes.Count - 1))
        {
        }

        while (_planes.Count > 0 && TryDrop(0))
            _lowest++;
    }

    [MethodImpl(Kernel.Hot)]
    private bool TryDrop(int k)
    {
        double[] plane = _planes[k];
        for (int i = 0; i < plane.Length; i += Vector<double>.Count)
        {
            if (new Vector<double>(plane, i) != Vector<double>.Zero)
                return false;
        }

        _spare.Push(plane);
        _planes.RemoveAt(k);
        return true;
    }
}
