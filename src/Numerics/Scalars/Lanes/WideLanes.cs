using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>The sum of two doubles in each lane, for about 106 bits: <see cref="DoubleDouble"/> on vectors.</summary>
internal struct WideLanes(Vector<double> high, Vector<double> low) : ILanePoint<WideLanes, RealLanes>, ILaneReal<WideLanes>
{
    public Vector<double> High = high, Low = low;

    public static int Length => 2;

    public readonly RealLanes Rounded => new(High);

    public readonly Vector<double> Leading => High;

    [MethodImpl(Kernel.Inline)]
    public static WideLanes operator -(WideLanes value) => new(-value.High, -value.Low);

    /// <summary>The rounded sum and its error, which together are exact (Knuth).</summary>
    [MethodImpl(Kernel.Inline)]
    public static WideLanes ExactSum(Vector<double> a, Vector<double> b)
    {
        Vector<double> sum = a + b, part = sum - a;
        return new(sum, a - (sum - part) + (b - part));
    }

    /// <summary>The rounded product and its error, which together are exact.</summary>
    [MethodImpl(Kernel.Inline)]
    public static WideLanes ExactProduct(Vector<double> a, Vector<double> b)
    {
        Vector<double> product = a * b;
        return new(product, Vector.FusedMultiplyAdd(a, b, -product));
    }

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Constant(double value) => new(Vector.Create(value), default);

    [MethodImpl(Kernel.Inline)]
    public static WideLanes From(RealLanes value) => new(value.Value, default);

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Product(WideLanes a, WideLanes b)
    {
        WideLanes leading = ExactProduct(a.High, b.High);
        return new(leading.High, Vector.MultiplyAddEstimate(a.High, b.Low, Vector.MultiplyAddEstimate(a.Low, b.High, leading.Low)));
    }

    [MethodImpl(Kernel.Inline)]
    public static WideLanes AddProduct(WideLanes sum, WideLanes a, WideLanes b)
    {
        WideLanes product = Product(a, b), leading = ExactSum(sum.High, product.High);
        return new(leading.High, sum.Low + (leading.Low + product.Low));
    }

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Complete(WideLanes sum) => ExactSum(sum.High, sum.Low);

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Subtract(WideLanes point, RealLanes step)
    {
        WideLanes leading = ExactSum(point.High, -step.Value);
        return ExactSum(leading.High, leading.Low + point.Low);
    }

    [MethodImpl(Kernel.Inline)]
    public static WideLanes NegatedInverse(WideLanes value)
    {
        // One step of Newton's method from the quotient in doubles.
        Vector<double> first = Vector.Create(-1.0) / value.High;
        Vector<double> residual = Vector.FusedMultiplyAdd(first, value.High, Vector<double>.One) + (first * value.Low);
        return ExactSum(first, first * residual);
    }

    [MethodImpl(Kernel.Inline)]
    public static Disc Around(in WideLanes value, int lane, double radius) =>
        new(LaneAccess.Read(in value.High, lane), LaneAccess.Read(in value.Low, lane), 0, radius);

    [MethodImpl(Kernel.Inline)]
    public static WideLanes FromReal(Vector<double> value) => new(value, default);

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Keep(WideLanes value, Vector<long> mask) =>
        new(value.High & Vector.AsVectorDouble(mask), value.Low & Vector.AsVectorDouble(mask));

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Load(ref double first, nint distance) =>
        new(Vector.LoadUnsafe(ref first), Vector.LoadUnsafe(ref Unsafe.Add(ref first, distance)));

    [MethodImpl(Kernel.Inline)]
    public static WideLanes Broadcast(ref double entry, nint distance) =>
        new(Vector.Create(entry), Vector.Create(Unsafe.Add(ref entry, distance)));

    [MethodImpl(Kernel.Inline)]
    public static void Store(WideLanes value, ref double first, nint distance)
    {
        value.High.StoreUnsafe(ref first);
        value.Low.StoreUnsafe(ref Unsafe.Add(ref first, distance));
    }

    [MethodImpl(Kernel.Inline)]
    public static void StoreOne(WideLanes value, ref double entry, nint distance) =>
        (entry, Unsafe.Add(ref entry, distance)) = (value.High.ToScalar(), value.Low.ToScalar());
}
