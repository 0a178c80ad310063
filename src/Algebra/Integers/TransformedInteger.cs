#if NET
using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;
using static Rootsmith.Integers.NumberTransform;

namespace Rootsmith.Integers;

/// <summary>
/// An integer, read as a polynomial whose coefficients are its digits of 96 bits, and evaluated at roots of unity modulo eight primes.
/// Products are then computed value by value. A coefficient of a sum of two products is below 2 · 2^18 · 2^192 in size, far below
/// the product of the primes, so Chinese remainders recover it exactly.
/// </summary>
internal readonly struct TransformedInteger : IDisposable
{
    private const int WordsPerDigit = 3, WordsPerVector = 8;

    // A coefficient has seven words, so the last one reaches this far past its own digit, with a word for the sign.
    private const int OverhangWords = 5;

    private readonly uint[] _rented;
    private readonly int _start, _length;

    /// <summary>The transform of a length that is a power of two, and at least the number of digits.</summary>
    public TransformedInteger(BigInteger value, int length)
        : this(length, LongFactor.Digits(LongArithmetic.Bits(value)))
    {
        Invariants.Assert(Digits <= length && length is >= 4 and <= TransformTables.MaxLength && int.IsPow2(length));
        uint[] rented = ArrayPool<uint>.Shared.Rent(WordsPerDigit * Digits);
        Span<uint> words = rented.AsSpan(0, WordsPerDigit * Digits);
        words[^WordsPerDigit..].Clear();
        BigInteger.Abs(value).TryWriteBytes(MemoryMarshal.AsBytes(words), out _, isUnsigned: true);
        Reduce(words, value.Sign < 0, Values[..Digits], TransformTables.Shared);
        ArrayPool<uint>.Shared.Return(rented);
        Values[Digits..].Clear();
        Forward(Values, TransformTables.Shared);
    }

    private unsafe TransformedInteger(int length, int digits)
    {
        // Aligned vectors never straddle two cache lines. If the collector moves the array, only that speed is lost.
        (_rented, _length, Digits) = (ArrayPool<uint>.Shared.Rent((length + 1) * WordsPerVector), length, digits);
        _start = (int)(-(nint)Unsafe.AsPointer(ref _rented[0]) / sizeof(uint)) & (WordsPerVector - 1);
    }

    private int Digits { get; }

    private Span<Vector256<uint>> Values => MemoryMarshal.Cast<uint, Vector256<uint>>(_rented.AsSpan(_start, _length * WordsPerVector));

    /// <summary>a b, for transforms of one length that holds the product.</summary>
    public static BigInteger Product(TransformedInteger a, TransformedInteger b)
    {
        using var product = new TransformedInteger(a._length, a.Digits + b.Digits - 1);
        Multiply(a.Values, b.Values, [], [], product.Values, TransformTables.Shared);
        return product.Invert();
    }

    /// <summary>a b + c d, for transforms of one length that holds each product.</summary>
    public static BigInteger SumOfProducts(TransformedInteger a, TransformedInteger b, TransformedInteger c, TransformedInteger d)
    {
        using var sum = new TransformedInteger(a._length, Math.Max(a.Digits + b.Digits, c.Digits + d.Digits) - 1);
        Multiply(a.Values, b.Values, c.Values, d.Values, sum.Values, TransformTables.Shared);
        return sum.Invert();
    }

    public void Dispose() => ArrayPool<uint>.Shared.Return(_rented);

    /// <summary>Montgomery's reduction: the sums over 2^32, modulo p, as a number from 1 to their upper half plus p.</summary>
    [MethodImpl(Kernel.Inline)]
    private static Vector256<uint> DivideByRadix(Vector256<ulong> even, Vector256<ulong> odd, Vector256<uint> p, Vector256<uint> inverse)
    {
        even -= Widening.MultiplyEven(Widening.MultiplyEven(even.AsUInt32(), inverse).AsUInt32(), p);
        odd -= Widening.MultiplyEven(Widening.MultiplyEven(odd.AsUInt32(), Widening.Odd(inverse)).AsUInt32(), Widening.Odd(p));
        return Widening.HighHalves(even, odd) + p;
    }

    // Each digit over 2^32, as a residue below 4p.
    [MethodImpl(Kernel.Hot)]
    private static void Reduce(ReadOnlySpan<uint> words, bool negate, Span<Vector256<uint>> residues, TransformTables tables)
    {
        Vector256<uint> p = tables.Primes, inverse = tables.Inverses, radix = tables.Radix, square = tables.RadixSquared;
        for (int i = 0; i < residues.Length; i++, words = words[WordsPerDigit..])
        {
            Vector256<uint> high = Vector256.Create(words[2]), middle = Vector256.Create(words[1]);
            Vector256<ulong> low = Vector256.Create(words[0]).AsUInt64() >> 32;
            Vector256<uint> residue = DivideByRadix(
                low + Widening.MultiplyEven(middle, radix) + Widening.MultiplyEven(high, square),
                low + Widening.MultiplyEven(middle, Widening.Odd(radix)) + Widening.MultiplyEven(high, Widening.Odd(square)),
                p,
                inverse);
            residues[i] = negate ? (p << 2) - residue : residue;
        }
    }

    // (a b + c d) / 2^32 below 4p, where c and d may be empty. With a and c below 4p, a sum is below 96 p², and its upper half below 6p.
    [MethodImpl(Kernel.Hot)]
    private static void Multiply(
        Span<Vector256<uint>> a, Span<Vector256<uint>> b, Span<Vector256<uint>> c, Span<Vector256<uint>> d, Span<Vector256<uint>> result,
        TransformTables tables)
    {
        Vector256<uint> p = tables.Primes, inverse = tables.Inverses, fourTimes = p << 2, eightTimes = p << 3;
        for (int i = 0; i < result.Length; i++)
        {
            Vector256<uint> x = SubtractIfPossible(SubtractIfPossible(a[i], eightTimes), fourTimes), y = b[i];
            Vector256<ulong> even = Widening.MultiplyEven(x, y), odd = Widening.MultiplyEven(Widening.Odd(x), Widening.Odd(y));
            if (!c.IsEmpty)
            {
                (x, y) = (SubtractIfPossible(SubtractIfPossible(c[i], eightTimes), fourTimes), d[i]);
                even += Widening.MultiplyEven(x, y);
                odd += Widening.MultiplyEven(Widening.Odd(x), Widening.Odd(y));
            }

            result[i] = SubtractIfPossible(DivideByRadix(even, odd, p, inverse), fourTimes);
        }
    }

    // A coefficient is the sum of y · P / p over the lanes, less k P, where y is its scaled residue. As the coefficient is tiny beside P,
    // k is the integer nearest to the sum of y / p, and floats are precise enough to find it.
    [MethodImpl(Kernel.Hot)]
    private static void Scale(Span<Vector256<uint>> x, Span<uint> multiples, TransformTables tables)
    {
        Vector256<uint> p = tables.Primes;
        Vector256<float> reciprocals = Vector256<float>.One / Vector256.ConvertToSingle(p.AsInt32());
        FixedFactor scale = tables.Scale(x.Length);
        for (int k = 0; k < multiples.Length; k++)
        {
            ref Vector256<uint> y = ref x[-k & (x.Length - 1)];
            y = SubtractIfPossible(scale.Times(y, p), p);
            Vector256<float> shares = Vector256.ConvertToSingle(y.AsInt32()) * reciprocals;
            multiples[k] = (uint)float.ConvertToIntegerNative<int>(Vector128.Sum(shares.GetLower() + shares.GetUpper()) + 0.5f);
        }
    }

    // Adds up the coefficients, each three words after the last, in two's complement. A column of a coefficient is below 2^63 in size.
    [MethodImpl(Kernel.Hot)]
    private static void Recombine(Span<Vector256<uint>> x, ReadOnlySpan<uint> multiples, Span<uint> words, TransformTables tables)
    {
        ref Vector256<uint> cofactors = ref Unsafe.As<Vector256<ulong>, Vector256<uint>>(ref tables.Cofactors[0]);
        long pending0 = 0, pending1 = 0, pending2 = 0, pending3 = 0;
        for (int k = 0; k < multiples.Length; k++, words = words[WordsPerDigit..])
        {
            ref uint y = ref Unsafe.As<Vector256<uint>, uint>(ref x[-k & (x.Length - 1)]);
            Vector256<ulong> low = default, high = default;
            AddShare(multiples[k], ref cofactors, 8, ref low, ref high);
            (low, high) = (-low, -high);
            AddShare(y, ref cofactors, 0, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 1), ref cofactors, 1, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 2), ref cofactors, 2, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 3), ref cofactors, 3, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 4), ref cofactors, 4, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 5), ref cofactors, 5, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 6), ref cofactors, 6, ref low, ref high);
            AddShare(Unsafe.Add(ref y, 7), ref cofactors, 7, ref low, ref high);

            long carry = Carry(pending0, (long)low[0], out words[0]);
            carry = Carry(pending1 + carry, (long)low[1], out words[1]);
            carry = Carry(pending2 + carry, (long)low[2], out words[2]);
            (pending0, pending1, pending2, pending3) = (pending3 + carry + (long)low[3], (long)high[0], (long)high[1], (long)high[2]);
        }

        words[4] = (uint)Carry(
            Carry(Carry(Carry(0, pending0, out words[0]), pending1, out words[1]), pending2, out words[2]), pending3, out words[3]);
    }

    [MethodImpl(Kernel.Inline)]
    private static void AddShare(uint weight, ref Vector256<uint> cofactors, int index, ref Vector256<ulong> low, ref Vector256<ulong> high)
    {
        var spread = Vector256.Create(weight);
        low += Widening.MultiplyEven(spread, Unsafe.Add(ref cofactors, 2 * index));
        high += Widening.MultiplyEven(spread, Unsafe.Add(ref cofactors, (2 * index) + 1));
    }

    /// <summary>Splits a + b, which may not fit 64 bits, into its lowest word and the rest.</summary>
    [MethodImpl(Kernel.Inline)]
    private static long Carry(long a, long b, out uint word)
    {
        a += (uint)b;
        word = (uint)a;
        return (a >> 32) + (b >> 32);
    }

    private BigInteger Invert()
    {
        Invariants.Assert(Digits <= _length);
        Backward(Values, TransformTables.Shared);
        int wordCount = (WordsPerDigit * Digits) + OverhangWords;
        uint[] rented = ArrayPool<uint>.Shared.Rent(wordCount + Digits);
        Span<uint> words = rented.AsSpan(0, wordCount), multiples = rented.AsSpan(wordCount, Digits);
        Scale(Values, multiples, TransformTables.Shared);
        Recombine(Values, multiples, words, TransformTables.Shared);
        var value = new BigInteger(MemoryMarshal.AsBytes(words));
        ArrayPool<uint>.Shared.Return(rented);
        return value;
    }
}
#endif
