using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A complex number of two doubles in each lane.</summary>
internal struct SimdComplex(Vector<double> real, Vector<double> imaginary)
    : ISimdField<SimdComplex>, ISimdComplex<SimdComplex>, ISimdPoint<SimdComplex, SimdComplex>, ISimdCentre<SimdComplex>
{
    // With a ≥ b ≥ 0, the modulus of a + ib is at most a + (√2 - 1) b, and at least 92% of that. This is a little below 2 - √2.
    private const double Overlap = 0.5857;

    public Vector<double> Real = real, Imaginary = imaginary;

    public static int Length => 1;

    public readonly SimdComplex Rounded => this;

    public readonly Vector<double> Magnitude
    {
        [MethodImpl(Kernel.Inline)]
        get
        {
            Vector<double> a = Vector.Abs(Real), b = Vector.Abs(Imaginary);
            return Vector.MultiplyAddEstimate(Vector.MinNative(a, b), Vector.Create(-Overlap), a + b) + Vector.Create(Majorant.Floor);
        }
    }

    public readonly Vector<double> Modulus
    {
        [MethodImpl(Kernel.Inline)]
        get => Vector.SquareRoot(SquaredModulus) + Vector.Create(Majorant.Floor);
    }

    public readonly Vector<double> SquaredModulus
    {
        [MethodImpl(Kernel.Inline)]
        get => Vector.MultiplyAddEstimate(Real, Real, Imaginary * Imaginary);
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex operator +(SimdComplex a, SimdComplex b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex operator -(SimdComplex a, SimdComplex b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex operator *(SimdComplex a, SimdComplex b) => new(
        (a.Real * b.Real) - (a.Imaginary * b.Imaginary), Vector.MultiplyAddEstimate(a.Real, b.Imaginary, a.Imaginary * b.Real));

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex operator *(SimdComplex a, Vector<double> b) => new(a.Real * b, a.Imaginary * b);

    /// <summary>sum + a b, for real b.</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdComplex AddScaled(SimdComplex sum, SimdComplex a, Vector<double> b) =>
        new(Vector.MultiplyAddEstimate(a.Real, b, sum.Real), Vector.MultiplyAddEstimate(a.Imaginary, b, sum.Imaginary));

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex All(Complex value) => new(Vector.Create(value.Real), Vector.Create(value.Imaginary));

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Constant(double value) => new(Vector.Create(value), default);

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex FromReal(Vector<double> value) => new(value, default);

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex From(SimdComplex value) => value;

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Product(SimdComplex a, SimdComplex b) => a * b;

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex AddProduct(SimdComplex sum, SimdComplex a, SimdComplex b) => sum + (a * b);

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Complete(SimdComplex sum) => sum;

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex SubtractProduct(SimdComplex c, SimdComplex a, SimdComplex b) => new(
        Vector.MultiplyAddEstimate(a.Imaginary, b.Imaginary, Vector.MultiplyAddEstimate(-a.Real, b.Real, c.Real)),
        Vector.MultiplyAddEstimate(-a.Imaginary, b.Real, Vector.MultiplyAddEstimate(-a.Real, b.Imaginary, c.Imaginary)));

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Subtract(SimdComplex point, SimdComplex step) => point - step;

    /// <summary>Right only while the square of the modulus is a normal double.</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Reciprocal(SimdComplex value)
    {
        Vector<double> scale = Vector<double>.One / value.SquaredModulus;
        return new(value.Real * scale, -value.Imaginary * scale);
    }

    /// <summary>One of the two roots, with no cancellation.</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdComplex SquareRoot(SimdComplex value)
    {
        Vector<double> larger = Vector.SquareRoot((value.Modulus + Vector.Abs(value.Real)) * 0.5);
        Vector<double> smaller = value.Imaginary / (larger + larger);
        return Select(Vector.LessThan(value.Real, default), new(smaller, larger), new(larger, smaller));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdComplex Select(Vector<long> mask, SimdComplex ifSet, SimdComplex otherwise) =>
        new(Vector.ConditionalSelect(mask, ifSet.Real, otherwise.Real),
            Vector.ConditionalSelect(mask, ifSet.Imaginary, otherwise.Imaginary));

    [MethodImpl(Kernel.Inline)]
    public static Complex Get(in SimdComplex value, int lane) =>
        new(SimdAccess.Read(in value.Real, lane), SimdAccess.Read(in value.Imaginary, lane));

    [MethodImpl(Kernel.Inline)]
    public static void Set(ref SimdComplex target, int lane, Complex value) =>
        (target.Real.At(lane), target.Imaginary.At(lane)) = (value.Real, value.Imaginary);

    [MethodImpl(Kernel.Inline)]
    public static SimdDisc Around(in SimdComplex value, Vector<double> radius) => new(value.Real, default, value.Imaginary, radius);

    [MethodImpl(Kernel.Inline)]
    public static Disc Around(in SimdComplex value, int lane, double radius) =>
        new(SimdAccess.Read(in value.Real, lane), 0, SimdAccess.Read(in value.Imaginary, lane), radius);
}
