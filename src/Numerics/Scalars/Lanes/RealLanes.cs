using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A double in each lane. Whether a product is fused with its sum depends on the processor; the error bounds allow both.</summary>
internal struct RealLanes(Vector<double> value) : ILaneField<RealLanes>, ILaneReal<RealLanes>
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
    public static RealLanes Constant(double value) => new(Vector.Create(value));

    [MethodImpl(Kernel.Inline)]
    public static RealLanes FromReal(Vector<double> value) => new(value);

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Product(RealLanes a, RealLanes b) => new(a.Value * b.Value);

    [MethodImpl(Kernel.Inline)]
    public static RealLanes AddProduct(RealLanes sum, RealLanes a, RealLanes b) =>
        new(Vector.MultiplyAddEstimate(a.Value, b.Value, sum.Value));

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Complete(RealLanes sum) => sum;

    [MethodImpl(Kernel.Inline)]
    public static RealLanes SubtractProduct(RealLanes c, RealLanes a, RealLanes b) => new(c.Value - (a.Value * b.Value));

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Reciprocal(RealLanes value) => new(Vector<double>.One / value.Value);

    [MethodImpl(Kernel.Inline)]
    public static RealLanes NegatedInverse(RealLanes value) => new(Vector.Create(-1.0) / value.Value);

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Select(Vector<long> mask, RealLanes ifSet, RealLanes otherwise) =>
        new(Vector.ConditionalSelect(mask, ifSet.Value, otherwise.Value));

    [MethodImpl(Kernel.Inline)]
    public static void Set(ref RealLanes target, int lane, Complex value) => target.Value.At(lane) = value.Real;

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Keep(RealLanes value, Vector<long> mask) => new(value.Value & Vector.AsVectorDouble(mask));

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Load(ref double first, nint distance) => new(Vector.LoadUnsafe(ref first));

    [MethodImpl(Kernel.Inline)]
    public static RealLanes Broadcast(ref double entry, nint distance) => new(Vector.Create(entry));

    [MethodImpl(Kernel.Inline)]
    public static void Store(RealLanes value, ref double first, nint distance) => value.Leading.StoreUnsafe(ref first);

    [MethodImpl(Kernel.Inline)]
    public static void StoreOne(RealLanes value, ref double entry, nint distance) => entry = value.Leading.ToScalar();
}
