using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

namespace Rootsmith.Modular;

/// <summary>
/// Arithmetic modulo eight odd primes below 2^28, one to a lane; they may be equal. Residues are in Montgomery form,
/// times 2^32, except where a member says otherwise.
/// </summary>
internal sealed partial class LaneField
{
    private readonly Lanes _primes, _inverses, _one, _radixSquared;

    public LaneField(ReadOnlySpan<uint> moduli)
    {
        Lanes inverse = default, radix = default, square = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            // Newton's iteration doubles the correct low bits of 1/p, from the three that p itself has.
            uint p = moduli[lane], x = p;
            for (int i = 0; i < 4; i++)
                x *= 2 - (p * x);
            inverse[lane] = x;
            radix[lane] = (0 - p) % p;
            square[lane] = (uint)((ulong)radix[lane] * radix[lane] % p);
        }

        (_primes, _inverses, _one, _radixSquared) = (Lanes.From(moduli), inverse, radix, square);
    }

    public Lanes Primes => _primes;

    public Lanes One => _one;

    [MethodImpl(Kernel.Inline)]
    public Lanes Negate(Lanes a) => Subtract(default, a);

    [MethodImpl(Kernel.Inline)]
    public Lanes Multiply(Lanes a, Lanes b)
    {
        LaneSum sum = default;
        sum.Add(a, b);
        return ReduceShort(sum);
    }

    /// <summary>Montgomery form from any 32-bit numbers.</summary>
    [MethodImpl(Kernel.Inline)]
    public Lanes FromPlain(Lanes values) => Multiply(values, _radixSquared);

    [MethodImpl(Kernel.Inline)]
    public Lanes ToPlain(Lanes a) => Multiply(a, Lanes.All(1));

    public Lanes FromInteger(BigInteger value)
    {
        if (value.GetBitLength() < 32)
        {
            Lanes size = FromPlain(Lanes.All((uint)Math.Abs((long)value)));
            return value.Sign < 0 ? Negate(size) : size;
        }

        int length = (int)(value.GetBitLength() / 64) + 1;
        Span<ulong> limbs = length <= 32 ? stackalloc ulong[length] : new ulong[length];
        Limbs.Write(BigInteger.Abs(value), limbs);

        Span<uint> digits = MemoryMarshal.Cast<ulong, uint>(limbs);
        Lanes result = default;
        for (int i = digits.Length - 1; i >= 0; i--)
            result = Add(FromPlain(result), FromPlain(Lanes.All(digits[i])));
        return value.Sign < 0 ? Negate(result) : result;
    }
}
