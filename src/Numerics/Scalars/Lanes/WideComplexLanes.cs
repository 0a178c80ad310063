using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A complex number of about 106 bits in each lane.</summary>
internal struct WideComplexLanes(WideLanes real, WideLanes imaginary) : ILanePoint<WideComplexLanes, ComplexLanes>
{
    public WideLanes Real = real, Imaginary = imaginary;

    public static int Length => 2;

    public readonly ComplexLanes Rounded => new(Real.High, Imaginary.High);

    public static WideComplexLanes Constant(double value) => new(WideLanes.Constant(value), default);

    public static WideComplexLanes From(ComplexLanes value) => new(new(value.Real, default), new(value.Imaginary, default));

    [MethodImpl(Kernel.Inline)]
    public static WideComplexLanes Product(WideComplexLanes a, WideComplexLanes b) => AddProduct(default, a, b);

    public static WideComplexLanes AddProduct(WideComplexLanes sum, WideComplexLanes a, WideComplexLanes b) => new(
        WideLanes.AddProduct(WideLanes.AddProduct(sum.Real, a.Real, b.Real), -a.Imaginary, b.Imaginary),
        WideLanes.AddProduct(WideLanes.AddProduct(sum.Imaginary, a.Real, b.Imaginary), a.Imaginary, b.Real));

    public static WideComplexLanes Complete(WideComplexLanes sum) => new(WideLanes.Complete(sum.Real), WideLanes.Complete(sum.Imaginary));

    public static WideComplexLanes Subtract(WideComplexLanes point, ComplexLanes step) =>
        new(WideLanes.Subtract(point.Real, new(step.Real)), WideLanes.Subtract(point.Imaginary, new(step.Imaginary)));

    public static Disc Around(in WideComplexLanes value, int lane, double radius)
    {
        Disc imaginary = WideLanes.Around(value.Imaginary, lane, 0);
        return WideLanes.Around(value.Real, lane, radius + Math.Abs(imaginary.Low)) with { Imaginary = imaginary.Real };
    }
}
