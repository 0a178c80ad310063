using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// A complex number of about 250 bits in each lane, with a radius that every operation keeps true. A radius that is infinite or not a
/// number says nothing: it is what a division by a ball around 0 gives, and a square root of one.
/// </summary>
internal readonly struct SimdBall : ISimdComplex<SimdBall>
{
    // Covers the roundings in computing a size or a radius.
    private const double Inflation = 1 + 1e-14;

    // Each part of sum + a b is a sum of three products.
    private static readonly double Error = 2 * SimdLong.Error(3);

    private readonly SimdLong _real, _imaginary;

    // At least the modulus of the centre, and a majorant of its places in the sense of SimdLong.Error.
    private readonly Vector<double> _size;

    private SimdBall(SimdLong real, SimdLong imaginary, Vector<double> size, Vector<double> radius) =>
        (_real, _imaginary, _size, Radius) = (real, imaginary, size, radius);

    public Vector<double> Radius { get; }

    public SimdComplex Rounded => new(_real[0], _imaginary[0]);

    public Vector<double> Magnitude => _size + Vector.Create(Majorant.Floor);

    /// <summary>A bit for each lane whose ball does not hold 0.</summary>
    public int NonZero => Vector.LessThan(Radius + Radius, Least).Bits();

    // At most the modulus of the centre.
    private Vector<double> Least => Vector.Max(Vector.Abs(_real[0]), Vector.Abs(_imaginary[0])) * 0.99;

    public static SimdBall operator +(SimdBall a, SimdBall b) => AddProduct(a, b, Constant(1));

    public static SimdBall operator -(SimdBall a, SimdBall b) => AddProduct(a, b, Constant(-1));

    public static SimdBall operator *(SimdBall a, SimdBall b) => AddProduct(default, a, b);

    public static SimdBall operator *(SimdBall a, Vector<double> b) => a * Exact(SimdComplex.FromReal(b));

    public static SimdBall Constant(double value) => Exact(SimdComplex.Constant(value));

    public static SimdBall FromInteger(BigInteger value)
    {
        SimdLong number = SimdLong.FromInteger(value);
        return Normalised(number, default, number.Size * Error);
    }

    public static SimdBall Product(SimdBall a, SimdBall b) => a * b;

    [MethodImpl(Kernel.Hot)]
    public static SimdBall AddProduct(SimdBall sum, SimdBall a, SimdBall b)
    {
        // Most numbers are real, and skipping their imaginary parts saves three products of four.
        SimdLong real = SimdLong.AddProduct(sum._real, a._real, b._real), imaginary = sum._imaginary;
        bool isLeftReal = Vector.EqualsAll(a._imaginary.Size, default), isRightReal = Vector.EqualsAll(b._imaginary.Size, default);
        if (!isLeftReal)
            imaginary = SimdLong.AddProduct(imaginary, a._imaginary, b._real);
        if (!isRightReal)
            imaginary = SimdLong.AddProduct(imaginary, a._real, b._imaginary);
        if (!isLeftReal && !isRightReal)
            real = SimdLong.AddProduct(real, -a._imaginary, b._imaginary);

        Vector<double> carried = sum.Radius + ((a._size + a.Radius) * b.Radius) + (a.Radius * b._size);
        return Normalised(real, imaginary, carried + ((sum._size + (a._size * b._size)) * Error) + Vector.Create(Majorant.Floor));
    }

    public static SimdBall Complete(SimdBall sum) => sum;

    /// <summary>For an approximation y with 1 - value · y = e and |e| below 1/2, the reciprocal is y / (1 - e).</summary>
    public static SimdBall Reciprocal(SimdBall value)
    {
        SimdBall first = Exact(SimdComplex.Reciprocal(value.Rounded)), y = first, negated = default(SimdBall) - value;
        for (int place = 1; place < SimdLong.Length; place++)
            y = AddProduct(y, first, AddProduct(Constant(1), negated, y)).WithRadius(default);
        SimdBall e = AddProduct(Constant(1), negated, y);
        Vector<double> miss = e._size + e.Radius;
        return y.WithRadius(Bound(2 * miss * y._size, Vector.LessThan(miss, Vector.Create(0.25))));
    }

    /// <summary>For an approximation y with value - y² = d and |d| below |y|², one root is within |d / y| of y.</summary>
    public static SimdBall SquareRoot(SimdBall value)
    {
        SimdComplex root = SimdComplex.SquareRoot(value.Rounded);
        SimdBall y = Exact(root), slope = Exact(SimdComplex.Reciprocal(root + root));
        for (int place = 1; place < SimdLong.Length; place++)
            y = AddProduct(y, slope, value - (y * y)).WithRadius(default);
        SimdBall d = value - (y * y);
        Vector<double> miss = d._size + d.Radius;
        return y.WithRadius(Bound(miss / y.Least, Vector.LessThan(4 * miss, y.Least * y.Least)));
    }

    /// <summary>A disc that holds the ball of one lane.</summary>
    public Disc Around(int lane)
    {
        Disc imaginary = SimdLong.Around(_imaginary, lane, Radius[lane]);
        return SimdLong.Around(_real, lane, imaginary.Radius + Math.Abs(imaginary.Low)) with { Imaginary = imaginary.Real };
    }

    private static SimdBall Exact(SimdComplex value) => new(
        SimdLong.From(new(value.Real)),
        SimdLong.From(new(value.Imaginary)),
        (Vector.Abs(value.Real) + Vector.Abs(value.Imaginary)) * Inflation,
        default);

    /// <summary>The first completion lets the places cancel. After the second they fall off from the size that was left.</summary>
    private static SimdBall Normalised(SimdLong real, SimdLong imaginary, Vector<double> radius)
    {
        (real, imaginary) = (SimdLong.Complete(real), SimdLong.Complete(imaginary));
        return new(SimdLong.Complete(real), SimdLong.Complete(imaginary), (real.Size + imaginary.Size) * Inflation, radius * Inflation);
    }

    private static Vector<double> Bound(Vector<double> radius, Vector<long> holds) =>
        Vector.ConditionalSelect(holds, (radius * Inflation) + Vector.Create(Majorant.Floor), Vector.Create(double.PositiveInfinity));

    private SimdBall WithRadius(Vector<double> radius) => new(_real, _imaginary, _size, radius);
}
