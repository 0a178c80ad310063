using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Approximates all solutions from the outputs of <see cref="Plans.EliminationTables"/>. An eigenvector holds the standard monomials at one
/// solution, so a variable there is its normal form applied to that vector, over the same for 1 (Auzinger and Stetter, 1988).
/// </summary>
/// <remarks>
/// The eigenvalues start as roots of the characteristic polynomial, and are finished on the Hessenberg matrix, which is better
/// conditioned. Both run with one eigenvalue in each lane, which the QR algorithm cannot. They are always doubles, while the matrix and
/// the vectors are held in <typeparamref name="T"/>.
/// If a change of sign negates the eigenvalues, the polynomial is even. Then the roots that are sought are their squares, and only one
/// point of each pair is listed.
/// </remarks>
internal sealed class Eigenpoints<T>(int size, int variables, bool hasSignChanges = false)
    where T : unmanaged, ISimdReal<T>
{
    // An eigenvector is scaled down when an entry exceeds Huge, to avoid overflow. That is tested once in RowsPerLook rows.
    private const double Huge = 1e100;
    private const int RowsPerLook = 8;

    // The most iterations for an eigenvalue. Plain doubles get few, since slow convergence there means that rounding dominates.
    private readonly int _rounds = T.Length == 1 ? 4 + (size / 4) : 12 + size;
    private readonly SimdAberth _aberth = new(size);
    private readonly SimdAberth _squares = new(size / 2);
    private readonly double[] _evenPart = new double[(size / 2) + 1];
    private readonly SimdArray<Entry> _vector = new(size);
    private readonly SimdArray<T> _reciprocals = new(size);
    private readonly SimdArray<SimdComplex> _point = new(variables);
    private readonly bool[] _isDone = new bool[SimdAberth.Blocks(size)];

    /// <summary>To be filled before <see cref="Find"/>.</summary>
    public HessenbergForm<T> Matrix { get; } = new(size, size + 1 + variables);

    // The vector is corrected to first order, so a step of 1e-5 times the gap to the next eigenvalue leaves ten digits. Longer numbers
    // are only used where far more digits are lost on the way to the point.
    private static double Tolerance => T.Length == 1 ? 1e-5 : 1e-10;

    /// <summary>Adds the points that look real to one list, and one of each conjugate pair to the other.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Find(PointList real, PointList complex)
    {
        Matrix.Reduce();
        ReadOnlySpan<double> polynomial = Matrix.CharacteristicPolynomial();
        if (!double.IsFinite(polynomial[0] + polynomial[^1]))
            return;

        bool isEven = hasSignChanges && TakeEvenPart(polynomial);
        var (aberth, degree) = isEven ? (_squares, size / 2) : (_aberth, size);
        aberth.Solve(isEven ? _evenPart : polynomial);
        Span<T> reciprocals = _reciprocals.Span;
        for (int i = 1; i < reciprocals.Length; i++)
            reciprocals[i] = T.NegatedInverse(T.Broadcast(ref Matrix[i, i - 1], Matrix.Distance));

        Span<bool> isDone = _isDone.AsSpan(0, SimdAberth.Blocks(degree));
        isDone.Clear();
        for (int round = 1, left = isDone.Length; left > 0; round++)
        {
            for (int block = 0; block < isDone.Length; block++)
            {
                if (isDone[block])
                    continue;

                // A step in z² is 2z times the step in z.
                SimdComplex z = isEven ? SimdComplex.SquareRoot(aberth.Roots[block]) : aberth.Roots[block];
                Recur(z, out SimdComplex residual, out SimdComplex slope);
                SimdComplex step = aberth.Step(block, isEven ? residual * (z + z) : residual, slope, out Vector<double> crowding);
                isDone[block] = round == _rounds || SimdAberth.IsSmall(step, crowding, Tolerance);
                if (!isDone[block])
                    continue;
                ReadPoints(isEven ? z - Nearer(SimdComplex.SquareRoot(aberth.Roots[block]), z) : step);
                Sort(aberth.Roots[block], degree - (block * Vector<double>.Count), isEven, crowding, real, complex);
                left--;
            }
        }
    }

    /// <summary>The root or its negative, whichever is nearer to z.</summary>
    [MethodImpl(Kernel.Inline)]
    private static SimdComplex Nearer(SimdComplex root, SimdComplex z) => SimdComplex.Select(
        Vector.LessThan((root.Real * z.Real) + (root.Imaginary * z.Imaginary), default), default(SimdComplex) - root, root);

    [MethodImpl(Kernel.Inline)]
    private static T AddTwo(T sum, T a, T b, T c, T d) => T.AddProduct(T.AddProduct(sum, a, b), c, d);

    [MethodImpl(Kernel.Inline)]
    private static T Times(T sum, T factor) => T.Complete(T.Product(T.Complete(sum), factor));

    [MethodImpl(Kernel.Inline)]
    private static SimdComplex Rounded(T real, T imaginary) => new(T.Complete(real).Leading, T.Complete(imaginary).Leading);

    /// <summary>False unless all odd coefficients are exactly 0. A symmetry makes them so, by exact zeros in the matrix.</summary>
    private bool TakeEvenPart(ReadOnlySpan<double> polynomial)
    {
        for (int k = 0; k < polynomial.Length; k++)
        {
            if (k % 2 == 0)
                _evenPart[k / 2] = polynomial[k];
            else if (polynomial[k] != 0)
                return false;
        }

        return size % 2 == 0;
    }

    /// <summary>
    /// Solves all rows of (H - z) y = 0 but the first, upwards from a last entry of 1, along with the derivative in z. What the first row
    /// leaves is a multiple of the characteristic polynomial.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Recur(SimdComplex z, out SimdComplex residual, out SimdComplex slope)
    {
        ref Entry y = ref _vector.First;
        nint stride = Matrix.Stride, distance = Matrix.Distance, last = size - 1;
        T minusX = T.FromReal(-z.Real), plusY = T.FromReal(z.Imaginary), minusY = T.FromReal(-z.Imaginary), minusOne = T.Constant(-1);
        Unsafe.Add(ref y, last) = new Entry { Real = T.Constant(1) };
        for (nint i = last; ; i--)
        {
            T real = default, imaginary = default, realSlope = default, imaginarySlope = default;
            ref double row = ref Matrix[i, 0];
            for (nint j = last; j >= i; j--)
            {
                T h = T.Broadcast(ref Unsafe.Add(ref row, j * stride), distance);
                ref Entry known = ref Unsafe.Add(ref y, j);
                real = T.AddProduct(real, known.Real, h);
                imaginary = T.AddProduct(imaginary, known.Imaginary, h);
                realSlope = T.AddProduct(realSlope, known.RealSlope, h);
                imaginarySlope = T.AddProduct(imaginarySlope, known.ImaginarySlope, h);
            }

            ref Entry own = ref Unsafe.Add(ref y, i);
            real = AddTwo(real, own.Real, minusX, own.Imaginary, plusY);
            imaginary = AddTwo(imaginary, own.Imaginary, minusX, own.Real, minusY);
            realSlope = AddTwo(T.AddProduct(realSlope, own.Real, minusOne), own.RealSlope, minusX, own.ImaginarySlope, plusY);
            imaginarySlope = T.AddProduct(imaginarySlope, own.Imaginary, minusOne);
            imaginarySlope = AddTwo(imaginarySlope, own.ImaginarySlope, minusX, own.RealSlope, minusY);
            if (i == 0)
            {
                (residual, slope) = (Rounded(real, imaginary), Rounded(realSlope, imaginarySlope));
                return;
            }

            T reciprocal = Unsafe.Add(ref _reciprocals.First, i);
            ref Entry next = ref Unsafe.Add(ref y, i - 1);
            (next.Real, next.Imaginary) = (Times(real, reciprocal), Times(imaginary, reciprocal));
            (next.RealSlope, next.ImaginarySlope) = (Times(realSlope, reciprocal), Times(imaginarySlope, reciprocal));
            if ((i & (RowsPerLook - 1)) == 0)
                ScaleDown((int)i - 1);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void ScaleDown(int first)
    {
        Span<Entry> known = _vector.Span[first..];
        Vector<double> magnitude = Rounded(known[0].Real, known[0].Imaginary).Magnitude;
        if (!Vector.GreaterThanAny(magnitude, Vector.Create(Huge)))
            return;
        T factor = T.FromReal(Vector<double>.One / (magnitude + Vector<double>.One));
        foreach (ref Entry entry in known)
        {
            (entry.Real, entry.Imaginary) = (Times(entry.Real, factor), Times(entry.Imaginary, factor));
            (entry.RealSlope, entry.ImaginarySlope) = (Times(entry.RealSlope, factor), Times(entry.ImaginarySlope, factor));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void ReadPoints(SimdComplex step)
    {
        T minusX = T.FromReal(-step.Real), plusY = T.FromReal(step.Imaginary), minusY = T.FromReal(-step.Imaginary);
        foreach (ref Entry entry in _vector.Span)
        {
            entry.Real = T.Complete(AddTwo(entry.Real, entry.RealSlope, minusX, entry.ImaginarySlope, plusY));
            entry.Imaginary = T.Complete(AddTwo(entry.Imaginary, entry.ImaginarySlope, minusX, entry.RealSlope, minusY));
        }

        SimdComplex one = Apply(size);
        Vector<double> scale = Vector<double>.One / one.Magnitude;
        SimdComplex reciprocal = SimdComplex.Reciprocal(one * scale) * scale;
        Span<SimdComplex> point = _point.Span;
        for (int i = 0; i < point.Length; i++)
            point[i] = Apply(size + 1 + i) * reciprocal;
    }

    [MethodImpl(Kernel.Inline)]
    private SimdComplex Apply(int row)
    {
        T real = default, imaginary = default;
        ref double entries = ref Matrix[row, 0];
        nint at = 0, stride = Matrix.Stride, distance = Matrix.Distance;
        foreach (ref Entry entry in _vector.Span)
        {
            T h = T.Broadcast(ref Unsafe.Add(ref entries, at), distance);
            (real, imaginary, at) = (T.AddProduct(real, entry.Real, h), T.AddProduct(imaginary, entry.Imaginary, h), at + stride);
        }

        return Rounded(real, imaginary);
    }

    /// <summary>
    /// A complex eigenvalue has its conjugate at twice its imaginary part, so Im² times the crowding is at least 1/4. For a real one it
    /// is nearly 0. A negative square belongs to a complex point, whose conjugate is its image.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    private void Sort(SimdComplex roots, int count, bool areSquares, Vector<double> crowding, PointList real, PointList complex)
    {
        Vector<double> imaginary = roots.Imaginary;
        int isReal = Vector.LessThan(imaginary * imaginary * crowding, Vector.Create(1.0 / 16)).Bits();
        int inUse = (1 << Math.Min(count, Vector<double>.Count)) - 1;
        int isRealPoint = areSquares ? isReal & Vector.GreaterThan(roots.Real, default).Bits() : isReal;
        for (int lanes = inUse & (isReal | Vector.GreaterThan(imaginary, default).Bits()); lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            (((isRealPoint >> lane) & 1) != 0 ? real : complex).Add(_point.Span, lane);
        }
    }

    /// <summary>An entry of the eigenvector, and its derivative in the eigenvalue.</summary>
    private struct Entry
    {
        public T Real, Imaginary, RealSlope, ImaginarySlope;
    }
}
