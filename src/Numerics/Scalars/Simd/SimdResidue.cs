using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Scalars;

/// <summary>
/// A residue modulo one small prime in each lane, held in a double. The arithmetic is exact: a complete residue is below 2¹⁵ in size,
/// so millions of products fit in the 53 bits. With it the kernel that eliminates in doubles also proves that the pivots are not zero.
/// </summary>
/// <remarks>
/// <see cref="LaneField"/> gives each lane a prime of its own, which lifting needs. A proof needs one prime, and is several times
/// faster with the rows of a matrix in the lanes.
/// </remarks>
internal readonly record struct SimdResidue(Vector<double> Leading) : ISimdSingle<SimdResidue>
{
    // The greatest prime below 2¹⁵: small enough for a table of inverses, and a determinant is seldom a multiple of it by accident.
    private const int Prime = 32749;

    // Adding 1.5 · 2⁵² leaves no bits for a fraction, and so rounds to an integer.
    private const double Rounder = 3.0 * (1L << 51);

    // A finite double is an integer of 53 bits times 2^(e - 1074).
    private const int FractionBits = 52, LeastExponent = 1074, ExponentMask = 0x7FF;

    private static readonly short[] Inverses = TabulateInverses(), PowersOfTwo = TabulatePowers();

    public static int Length => 1;

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Constant(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int biased = (int)(bits >> FractionBits) & ExponentMask;
        long integer = (bits & ((1L << FractionBits) - 1)) | (biased == 0 ? 0 : 1L << FractionBits);
        long residue = integer % Prime * PowersOfTwo[Math.Max(biased - 1, 0)] % Prime, sign = bits >> 63;
        return new(Vector.Create((double)((residue ^ sign) - sign)));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue FromDoubles(Vector<double> values)
    {
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            values.At(lane) = Constant(values.At(lane)).Leading.ToScalar();
        return new(values);
    }

    public static SimdResidue FromInteger(BigInteger value) => new(Vector.Create((double)(value % Prime)));

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Product(SimdResidue a, SimdResidue b) => new(a.Leading * b.Leading);

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue AddProduct(SimdResidue sum, SimdResidue a, SimdResidue b) =>
        new(Vector.MultiplyAddEstimate(a.Leading, b.Leading, sum.Leading));

    /// <summary>Subtracts the nearest multiple of the prime, so that a multiple of it becomes exactly 0.</summary>
    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Complete(SimdResidue sum)
    {
        Vector<double> quotient = Vector.MultiplyAddEstimate(sum.Leading, Vector.Create(1.0 / Prime), Vector.Create(Rounder));
        return new(Vector.MultiplyAddEstimate(quotient - Vector.Create(Rounder), Vector.Create(-(double)Prime), sum.Leading));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue NegatedInverse(SimdResidue value)
    {
        int residue = double.ConvertToIntegerNative<int>(value.Leading.ToScalar());
        return new(Vector.Create((double)-Inverses[residue + (Prime & (residue >> 31))]));
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue NegatedInverses(SimdResidue values)
    {
        Vector<double> lanes = values.Leading;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            lanes.At(lane) = NegatedInverse(new(Vector.Create(lanes.At(lane)))).Leading.ToScalar();
        return new(lanes);
    }

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Keep(SimdResidue value, Vector<long> mask) => new(value.Leading & Vector.AsVectorDouble(mask));

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Load(ref double first, nint distance) => new(Vector.LoadUnsafe(ref first));

    [MethodImpl(Kernel.Inline)]
    public static SimdResidue Broadcast(ref double entry, nint distance) => new(Vector.Create(entry));

    [MethodImpl(Kernel.Inline)]
    public static void Store(SimdResidue value, ref double first, nint distance) => value.Leading.StoreUnsafe(ref first);

    [MethodImpl(Kernel.Inline)]
    public static void StoreOne(SimdResidue value, ref double entry, nint distance) => entry = value.Leading.ToScalar();

    /// <summary>From p = q i + r it follows that 1 / i = -q / r.</summary>
    private static short[] TabulateInverses()
    {
        var inverses = new short[Prime];
        inverses[1] = 1;
        for (int i = 2; i < Prime; i++)
            inverses[i] = (short)((Prime - (Prime / i)) * inverses[Prime % i] % Prime);
        return inverses;
    }

    private static short[] TabulatePowers()
    {
        var powers = new short[ExponentMask];
        powers[0] = (short)new PrimeField(Prime).Power((Prime + 1) / 2, LeastExponent);
        for (int e = 1; e < powers.Length; e++)
            powers[e] = (short)(2 * powers[e - 1] % Prime);
        return powers;
    }
}
