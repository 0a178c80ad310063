#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>A residue w in each lane, with floor(w 2^32 / p), which lets a product by w be reduced without a division (Shoup).</summary>
internal readonly record struct FixedFactor(Vector256<uint> Value, Vector256<uint> Ratio)
{
    /// <summary>x w modulo p, from 0 to 2p - 1, for any x.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vector256<uint> Times(Vector256<uint> x, Vector256<uint> p)
    {
        Vector256<ulong> even = Widening.MultiplyEven(x, Ratio), odd = Widening.MultiplyEven(Widening.Odd(x), Widening.Odd(Ratio));
        return (x * Value) - (Widening.HighHalves(even, odd) * p);
    }
}

/// <summary>The eight primes of the number-theoretic transform, one to a lane, and the constants that follow from them.</summary>
internal sealed class TransformTables
{
    /// <summary>Each prime has roots of unity of this order.</summary>
    public const int MaxLength = 1 << 18;

    private const int LaneCount = 8;

    // The greatest primes below 2^28 that are 1 modulo MaxLength. Their product P is above 2^223.
    private readonly uint[] _primes = [263454721, 261881857, 260571137, 257949697, 256376833, 254279681, 253493249, 249561089];
    private readonly FixedFactor[] _scales = new FixedFactor[int.Log2(MaxLength) + 1];
    private readonly Vector256<uint> _rootOfUnity;
    private FixedFactor[] _twiddles;

    private TransformTables()
    {
        BigInteger product = 1;
        foreach (uint prime in _primes)
            product *= prime;

        uint[] inverses = new uint[LaneCount], roots = new uint[LaneCount], scales = new uint[LaneCount], halves = new uint[LaneCount];
        uint[] radix = new uint[LaneCount], radixSquared = new uint[LaneCount];
        for (int lane = 0; lane < LaneCount; lane++)
        {
            // With p = 1 + m and m² = 0 modulo 2^32, the inverse of p is 1 - m.
            uint p = _primes[lane];
            (inverses[lane], halves[lane]) = (2 - p, (p + 1) / 2);
            (radix[lane], radixSquared[lane]) = (Power(2, 32, p), Power(2, 64, p));
            scales[lane] = (uint)((ulong)Power(2, 96, p) * Power((uint)(product / p % p), p - 2, p) % p);

            // The order of a number that is not a square has all the twos of p - 1.
            uint nonSquare = 2;
            while (Power(nonSquare, p / 2, p) == 1)
                nonSquare++;
            roots[lane] = Power(nonSquare, p / MaxLength, p);
            Spread(product / p, lane);
        }

        Spread(product, LaneCount);
        (Primes, Inverses, _rootOfUnity) = (Vector256.Create(_primes), Vector256.Create(inverses), Vector256.Create(roots));
        (Radix, RadixSquared) = (Vector256.Create(radix), Vector256.Create(radixSquared));
        _twiddles = [Fix(Vector256<uint>.One)];
        _scales[0] = Fix(Vector256.Create(scales));
        FixedFactor half = Fix(Vector256.Create(halves));
        for (int i = 1; i < _scales.Length; i++)
            _scales[i] = Fix(Multiply(_scales[i - 1].Value, half));
    }

    public static TransformTables Shared { get; } = new();

    public Vector256<uint> Primes { get; }

    /// <summary>1 / p modulo 2^32, for Montgomery's reduction.</summary>
    public Vector256<uint> Inverses { get; }

    /// <summary>2^32 modulo p.</summary>
    public Vector256<uint> Radix { get; }

    /// <summary>2^64 modulo p.</summary>
    public Vector256<uint> RadixSquared { get; }

    /// <summary>P / p for each prime, and then P. Each takes two vectors, with a word of 32 bits in each element of 64.</summary>
    public Vector256<ulong>[] Cofactors { get; } = new Vector256<ulong>[2 * (LaneCount + 1)];

    /// <summary>
    /// 2^96 / (length · P / p) modulo p. It undoes the three Montgomery reductions of a product and the factor that the inverse
    /// transform leaves, and prepares the residues for Chinese remainders.
    /// </summary>
    public FixedFactor Scale(int length) => _scales[int.Log2(length)];

    /// <summary>
    /// At least length / 2 roots of unity w, ordered so that w[0] = 1, w[2j]² = w[j] and w[2j + 1]² = -w[j]. One table serves all lengths.
    /// </summary>
    public FixedFactor[] Twiddles(int length)
    {
        // Threads that race compute equal tables.
        FixedFactor[] known = Volatile.Read(ref _twiddles);
        while (2 * known.Length < length)
            Volatile.Write(ref _twiddles, known = Doubled(known));
        return known;
    }

    private static uint Power(uint value, uint exponent, uint p) => (uint)BigInteger.ModPow(value, exponent, p);

    [MethodImpl(Kernel.Hot)]
    private FixedFactor[] Doubled(FixedFactor[] known)
    {
        FixedFactor root = Fix(_rootOfUnity);
        for (int order = MaxLength; order > 4 * known.Length; order /= 2)
            root = Fix(Multiply(root.Value, root));

        var doubled = new FixedFactor[2 * known.Length];
        for (int j = 0; j < known.Length; j++)
            (doubled[j], doubled[known.Length + j]) = (known[j], Fix(Multiply(known[j].Value, root)));
        return doubled;
    }

    [MethodImpl(Kernel.Inline)]
    private Vector256<uint> Multiply(Vector256<uint> x, FixedFactor factor) =>
        NumberTransform.SubtractIfPossible(factor.Times(x, Primes), Primes);

    [MethodImpl(Kernel.Hot)]
    private FixedFactor Fix(Vector256<uint> value)
    {
        Span<uint> ratios = stackalloc uint[LaneCount];
        for (int lane = 0; lane < LaneCount; lane++)
            ratios[lane] = (uint)(((ulong)value[lane] << 32) / _primes[lane]);
        return new(value, Vector256.Create<uint>(ratios));
    }

    private void Spread(BigInteger value, int position)
    {
        var words = new ulong[8];
        for (int i = 0; i < words.Length; i++)
            words[i] = (uint)((value >> (32 * i)) & uint.MaxValue);
        (Cofactors[2 * position], Cofactors[(2 * position) + 1]) = (Vector256.Create(words), Vector256.Create(words, 4));
    }
}
#endif
