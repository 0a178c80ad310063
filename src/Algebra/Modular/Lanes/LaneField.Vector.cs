using Rootsmith.Basics;
using Rootsmith.Integers;

#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Rootsmith.Modular;

internal sealed partial class LaneField
{
    [MethodImpl(Kernel.Inline)]
    public Lanes Add(Lanes a, Lanes b) => new(SubtractIfPossible(a.Vector + b.Vector, _primes.Vector));

    [MethodImpl(Kernel.Inline)]
    public Lanes Subtract(Lanes a, Lanes b)
    {
        Vector256<uint> difference = a.Vector - b.Vector;
        return new(Vector256.Min(difference, difference + _primes.Vector));
    }

    /// <summary>As <see cref="Reduce"/>, for a sum of 16 products at most, whose upper half is already below p.</summary>
    [MethodImpl(Kernel.Inline)]
    public Lanes ReduceShort(LaneSum sum) => Subtract(new(Widening.HighHalves(sum.Even, sum.Odd)), Correction(sum));

    /// <summary>
    /// Montgomery's reduction: the sum divided by 2^32, modulo p. Subtracting the multiple of p that has the same lower half leaves only
    /// an upper half, which is the result.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public Lanes Reduce(LaneSum sum)
    {
        // The upper half of 256 products is below 16 p.
        Vector256<uint> p = _primes.Vector, high = SubtractIfPossible(Widening.HighHalves(sum.Even, sum.Odd), p << 3);
        high = SubtractIfPossible(SubtractIfPossible(SubtractIfPossible(high, p << 2), p << 1), p);
        return Subtract(new(high), Correction(sum));
    }

    /// <summary>Brings the upper half below 8 p, which leaves room for <see cref="LaneSum.Capacity"/> more products.</summary>
    [MethodImpl(Kernel.Inline)]
    public LaneSum Fold(LaneSum sum)
    {
        // Shifting by 32 + 3 puts 8 p in the upper half, and zero in the lower.
        Vector256<ulong> p = _primes.Vector.AsUInt64();
        sum.Even = SubtractIfPossible(sum.Even.AsUInt32(), (p << 35).AsUInt32()).AsUInt64();
        sum.Odd = SubtractIfPossible(sum.Odd.AsUInt32(), (p >> 32 << 35).AsUInt32()).AsUInt64();
        return sum;
    }

    /// <summary>a^(p - 2): the inverse, and zero for zero.</summary>
    [MethodImpl(Kernel.Hot)]
    public Lanes Invert(Lanes a)
    {
        Lanes result = _one;
        for (Vector256<uint> bits = _primes.Vector - Vector256.Create(2u); bits != Vector256<uint>.Zero; bits >>= 1)
        {
            var isSet = Vector256.Equals(bits & Vector256<uint>.One, Vector256<uint>.One);
            result = Multiply(result, new(Vector256.ConditionalSelect(isSet, a.Vector, _one.Vector)));
            a = Multiply(a, a);
        }

        return result;
    }

    [MethodImpl(Kernel.Inline)]
    private static Vector256<uint> SubtractIfPossible(Vector256<uint> a, Vector256<uint> b) => Vector256.Min(a, a - b);

    /// <summary>The upper half of the multiple of p whose lower half is that of the sum.</summary>
    [MethodImpl(Kernel.Inline)]
    private Lanes Correction(LaneSum sum)
    {
        Vector256<uint> even = Widening.MultiplyEven(sum.Even.AsUInt32(), _inverses.Vector).AsUInt32();
        Vector256<uint> odd = Widening.MultiplyEven(sum.Odd.AsUInt32(), Widening.Odd(_inverses.Vector)).AsUInt32();
        return new(Widening.HighHalves(
            Widening.MultiplyEven(even, _primes.Vector), Widening.MultiplyEven(odd, Widening.Odd(_primes.Vector))));
    }
}
#endif
