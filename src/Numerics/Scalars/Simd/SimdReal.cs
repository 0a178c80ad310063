using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A double in each lane. Whether a product is fused with its sum depends on the processor; the error bounds allow both.</summary>
internal struct SimdReal(Vector<double> value) : ISimdField<SimdReal>, ISimdReal<SimdReal>, ISimdSingle<SimdReal>
{
    public Vector<double> Value = value;

    public static int Length => 1;

    public readonly Vector<double> Leading => Value;

    public readonly Vector<double> Modulus => Magnitude;

    public readonly Vector<double> Magnitude
    {
        [MethodImpl(Kernel.Inline)]
        get => Vector.Abs(Value) + Vector.Create(Majorant.Floor);
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Constant(double value) => new(Vector.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static SimdReal FromReal(Vector<double> value) => new(value);

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Product(SimdReal a, SimdReal b) => new(a.Value * b.Value);

    [MethodImpl(Kernel.Inline)]
    public static SimdReal AddProduct(SimdReal sum, SimdReal a, SimdReal b) =>
        new(Vector.MultiplyAddEstimate(a.Value, b.Value, sum.Value));

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Complete(SimdReal sum) => sum;

    [MethodImpl(Kernel.Inline)]
    public static SimdReal SubtractProduct(SimdReal c, SimdReal a, SimdReal b) =>
        new(Vector.MultiplyAddEstimate(-a.Value, b.Value, c.Value));

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Reciprocal(SimdReal value) => new(Vector<double>.One / value.Value);

    [MethodImpl(Kernel.Inline)]
    public static SimdReal NegatedInverse(SimdReal value) => new(Vector.Create(-1.0) / value.Value);

    [MethodImpl(Kernel.Inline)]
    public static SimdReal NegatedInverses(SimdReal values) => NegatedInverse(values);

    [MethodImpl(Kernel.Inline)]
    public static SimdReal FromDoubles(Vector<double> values) => new(values);

    [MethodImpl(Kernel.Inline)]
    public static void Set(ref SimdReal target, int lane, Complex value) => target.Value.At(lane) = value.Real;

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Keep(SimdReal value, Vector<long> mask) => new(value.Value & Vector.AsVectorDouble(mask));

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Load(ref double first, nint distance) => new(Vector.LoadUnsafe(ref first));

    [MethodImpl(Kernel.Inline)]
    public static SimdReal Broadcast(ref double entry, nint distance) => new(Vector.Create(entry));

    [MethodImpl(Kernel.Inline)]
    public static void Store(SimdReal value, ref double first, nint distance) => value.Leading.StoreUnsafe(ref first);

    [MethodImpl(Kernel.Inline)]
    public static void StoreOne(SimdReal value, ref double entry, nint distance) => entry = value.Leading.ToScalar();
}
