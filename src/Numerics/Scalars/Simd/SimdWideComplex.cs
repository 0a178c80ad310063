using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A complex number of about 106 bits in each lane.</summary>
internal struct SimdWideComplex(SimdWide real, SimdWide imaginary) : ISimdPoint<SimdWideComplex, SimdComplex>, ISimdCentre<SimdWideComplex>
{
    public SimdWide Real = real, Imaginary = imaginary;

    public static int Length => 2;

    public readonly SimdComplex Rounded => new(Real.High, Imaginary.High);

    public static SimdWideComplex Constant(double value) => new(SimdWide.Constant(value), default);

    public static SimdWideComplex From(SimdComplex value) => new(new(value.Real, default), new(value.Imaginary, default));

    [MethodImpl(Kernel.Inline)]
    public static SimdWideComplex Product(SimdWideComplex a, SimdWideComplex b) => AddProduct(default, a, b);

    public static SimdWideComplex AddProduct(SimdWideComplex sum, SimdWideComplex a, SimdWideComplex b) => new(
        SimdWide.AddProduct(SimdWide.AddProduct(sum.Real, a.Real, b.Real), -a.Imaginary, b.Imaginary),
        SimdWide.AddProduct(SimdWide.AddProduct(sum.Imaginary, a.Real, b.Imaginary), a.Imaginary, b.Real));

    public static SimdWideComplex Complete(SimdWideComplex sum) => new(SimdWide.Complete(sum.Real), SimdWide.Complete(sum.Imaginary));

    public static SimdWideComplex Subtract(SimdWideComplex point, SimdComplex step) =>
        new(SimdWide.Subtract(point.Real, new(step.Real)), SimdWide.Subtract(point.Imaginary, new(step.Imaginary)));

    public static SimdDisc Around(in SimdWideComplex value, Vector<double> radius) =>
        new(value.Real.High, value.Real.Low, value.Imaginary.High, radius + Vector.Abs(value.Imaginary.Low));

    public static Disc Around(in SimdWideComplex value, int lane, double radius)
    {
        Disc imaginary = SimdWide.Around(value.Imaginary, lane, 0);
        return SimdWide.Around(value.Real, lane, radius + Math.Abs(imaginary.Low)) with { Imaginary = imaginary.Real };
    }
}
