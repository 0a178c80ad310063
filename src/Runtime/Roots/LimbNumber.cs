using System.Runtime.CompilerServices;
using Rootsmith.Kernels;

namespace Rootsmith.Roots;

/// <summary>
/// A mutable number ±(limbs) · 2^(64 · Low) for Horner's rule. Exponents count whole limbs, so that no step shifts bits.
/// </summary>
internal struct LimbNumber(int capacity)
{
    private readonly ulong[] _limbs = new ulong[capacity];
    private long _low;
    private bool _negative;

    public int Length { get; private set; }

    public static LimbNumber From(BigInteger value, long exponent = 0)
    {
        var magnitude = BigInteger.Abs(value) << (int)(exponent & 63);
        int length = (int)((magnitude.GetBitLength() + 63) >> 6);
        var number = new LimbNumber(length) { Length = length, _low = exponent >> 6, _negative = value.Sign < 0 };
        if (length > 0)
            Limbs.Write(magnitude, number._limbs);
        return number;
    }

    public readonly Ball ToBall()
    {
        var magnitude = Limbs.ToBigInteger(_limbs.AsSpan(0, Length));
        return Ball.Exact(_negative ? -magnitude : magnitude, 64 * _low);
    }

    /// <summary>
    /// Becomes the product, without the partial products below limb <paramref name="low"/>. They add up to less than
    /// right.Length units of limb low + 1.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void SetProduct(in LimbNumber left, in LimbNumber right, long low)
    {
        long offset = left._low + right._low - low;
        int length = left.Length == 0 || right.Length == 0 ? 0 : (int)Math.Max(offset + left.Length + right.Length, 0);
        var product = _limbs.AsSpan(0, length);
        product.Clear();
        for (long j = Math.Max(1 - offset - left.Length, 0); length > 0 && j < right.Length; j++)
        {
            int shift = (int)(offset + j);
            int skipped = Math.Max(-shift, 0);
            var row = left._limbs.AsSpan(skipped, left.Length - skipped);
            product[shift + left.Length] = MultiplyAdd(product.Slice(shift + skipped, row.Length), row, right._limbs[j]);
        }

        (_low, _negative) = (low, left._negative != right._negative);
        Trim(length);
    }

    /// <summary>Adds or subtracts the limbs of <paramref name="term"/> that are not below its own lowest.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Add(in LimbNumber term, bool subtract = false)
    {
        long offset = term._low - _low;
        if (term.Length == 0 || offset + term.Length <= 0)
            return;
        int top = (int)(offset + term.Length);
        int start = (int)Math.Max(offset, 0);
        int length = Math.Max(Length, top) + 1;
        var sum = _limbs.AsSpan(0, length);
        sum[Length..].Clear();
        var part = term._limbs.AsSpan(term.Length - (top - start), top - start);
        if (_negative == (term._negative != subtract))
        {
            AddInto(sum[start..], part);
        }
        else if (SubtractFrom(sum[start..], part))
        {
            Negate(sum);
            _negative = !_negative;
        }

        Trim(length);
    }

    [MethodImpl(Kernel.Inline)]
    private static ulong MultiplyAdd(Span<ulong> sum, ReadOnlySpan<ulong> row, ulong factor)
    {
        ulong carry = 0;
        for (int i = 0; i < row.Length; i++)
        {
            ulong high = Limbs.MultiplyHigh(row[i], factor), low = row[i] * factor;
            ulong partial = low + sum[i];
            high += partial < low ? 1UL : 0;
            ulong total = partial + carry;
            carry = high + (total < partial ? 1UL : 0);
            sum[i] = total;
        }

        return carry;
    }

    [MethodImpl(Kernel.Inline)]
    private static void AddInto(Span<ulong> sum, ReadOnlySpan<ulong> part)
    {
        ulong carry = 0;
        for (int i = 0; i < part.Length; i++)
        {
            ulong partial = sum[i] + part[i];
            ulong total = partial + carry;
            carry = (partial < part[i] ? 1UL : 0) | (total < partial ? 1UL : 0);
            sum[i] = total;
        }

        for (int i = part.Length; carry != 0; i++)
            carry = ++sum[i] == 0 ? 1UL : 0;
    }

    [MethodImpl(Kernel.Inline)]
    private static bool SubtractFrom(Span<ulong> sum, ReadOnlySpan<ulong> part)
    {
        ulong borrow = 0;
        for (int i = 0; i < part.Length; i++)
        {
            ulong before = sum[i];
            ulong partial = before - part[i];
            sum[i] = partial - borrow;
            borrow = (before < partial ? 1UL : 0) | (partial < borrow ? 1UL : 0);
        }

        for (int i = part.Length; borrow != 0 && i < sum.Length; i++)
            borrow = sum[i]-- == 0 ? 1UL : 0;
        return borrow != 0;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Negate(Span<ulong> limbs)
    {
        int first = limbs.IndexOfAnyExcept(0UL);
        limbs[first] = 0 - limbs[first];
        for (int i = first + 1; i < limbs.Length; i++)
            limbs[i] = ~limbs[i];
    }

    private void Trim(int length)
    {
        while (length > 0 && _limbs[length - 1] == 0)
            length--;
        Length = length;
    }
}
