using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>The sum of two doubles in each lane, for about 106 bits: <see cref="DoubleDouble"/> on vectors.</summary>
internal struct SimdWide(Vector<double> high, Vector<double> low)
    : ISimdPoint<SimdWide, SimdReal>, ISimdReal<SimdWide>, ISimdCentre<SimdWide>
{
    public Vector<double> High = high, Low = low;

    public static int Length => 2;

    public readonly SimdReal Rounded => new(High);

    public readonly Vector<double> Leading => High;

    [MethodImpl(Kernel.Inline)]
    public static SimdWide operator -(SimdWide value) => new(-value.High, -value.Low);

    /// <summary>The rounded sum and its error, which together are exact (Knuth).</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdWide ExactSum(Vector<double> a, Vector<double> b)
    {
        Vector<double> sum = a + b, part = sum - a;
        return new(sum, a - (sum - part) + (b - part));
    }

    /// <summary>The rounded product and its error, which together are exact.</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdWide ExactProduct(Vector<double> a, Vector<double> b)
    {
        Vector<double> product = a * b;
        return new(product, Vector.FusedMultiplyAdd(a, b, -product));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Constant(double value) => new(Vector.Create(value), default);

    [MethodImpl(Kernel.Inline)]
    public static SimdWide From(SimdReal value) => new(value.Value, default);

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Product(SimdWide a, SimdWide b)
    {
        SimdWide leading = ExactProduct(a.High, b.High);
        return new(leading.High, Vector.MultiplyAddEstimate(a.High, b.Low, Vector.MultiplyAddEstimate(a.Low, b.High, leading.Low)));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdWide AddProduct(SimdWide sum, SimdWide a, SimdWide b)
    {
        SimdWide product = Product(a, b), leading = ExactSum(sum.High, product.High);
        return new(leading.High, sum.Low + (leading.Low + product.Low));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Complete(SimdWide sum) => ExactSum(sum.High, sum.Low);

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Subtract(SimdWide point, SimdReal step)
    {
        SimdWide leading = ExactSum(point.High, -step.Value);
        return ExactSum(leading.High, leading.Low + point.Low);
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdWide NegatedInverse(SimdWide value)
    {
        // One step of Newton's method from the quotient in doubles.
        Vector<double> first = Vector.Create(-1.0) / value.High;
        Vector<double> residual = Vector.FusedMultiplyAdd(first, value.High, Vector<double>.One) + (first * value.Low);
        return ExactSum(first, first * residual);
    }

    [MethodImpl(Kernel.Inline)]
    public static Disc Around(in SimdWide value, int lane, double radius) =>
        new(SimdAccess.Read(in value.High, lane), SimdAccess.Read(in value.Low, lane), 0, radius);

    [MethodImpl(Kernel.Inline)]
    public static SimdDisc Around(in SimdWide value, Vector<double> radius) => new(value.High, value.Low, default, radius);

    [MethodImpl(Kernel.Inline)]
    public static SimdWide FromReal(Vector<double> value) => new(value, default);

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Keep(SimdWide value, Vector<long> mask) =>
        new(value.High & Vector.AsVectorDouble(mask), value.Low & Vector.AsVectorDouble(mask));

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Load(ref double first, nint distance) =>
        new(Vector.LoadUnsafe(ref first), Vector.LoadUnsafe(ref Unsafe.Add(ref first, distance)));

    [MethodImpl(Kernel.Inline)]
    public static SimdWide Broadcast(ref double entry, nint distance) =>
        new(Vector.Create(entry), Vector.Create(Unsafe.Add(ref entry, distance)));

    [MethodImpl(Kernel.Inline)]
    public static void Store(SimdWide value, ref double first, nint distance)
    {
        value.High.StoreUnsafe(ref first);
        value.Low.StoreUnsafe(ref Unsafe.Add(ref first, distance));
    }

    [MethodImpl(Kernel.Inline)]
    public static void StoreOne(SimdWide value, ref double entry, nint distance) =>
        (entry, Unsafe.Add(ref entry, distance)) = (value.High.ToScalar(), value.Low.ToScalar());
}
