namespace Rootsmith.Integers;

/// <summary>An integer with its absolute value as limbs, for use in many products.</summary>
internal readonly struct LimbInteger
{
    public LimbInteger(BigInteger value)
    {
        (Value, Size) = (value, new ulong[(LongArithmetic.Bits(value) + 63) / 64]);
        if (!value.IsZero)
            Limbs.Write(BigInteger.Abs(value), Size);
    }

    public BigInteger Value { get; }

    public ulong[] Size { get; }
}

/// <summary>
/// A sum of products of integers, as the coefficient of a product of polynomials is. BigInteger would allocate two numbers for each term,
/// and multiply in words of half the width. Here the terms are added in place, the positive and the negative ones apart.
/// </summary>
internal sealed class ProductAccumulator
{
    // Products in place are about four times as fast as BigInteger's, so transforms win only at four times the length.
    private const int BitsPerLimbAgainstTransforms = 64 / 4;

    private ulong[] _positive = [], _negative = [];
    private int _length;
    private BigInteger _longTerms;

    public void Add(LimbInteger a, LimbInteger b)
    {
        var (longer, shorter) = a.Size.Length >= b.Size.Length ? (a.Size, b.Size) : (b.Size, a.Size);
        if (shorter.Length == 0)
            return;
        if (LongFactor.IsLong((long)longer.Length * BitsPerLimbAgainstTransforms, (long)shorter.Length * BitsPerLimbAgainstTransforms))
        {
            _longTerms += LongArithmetic.Multiply(a.Value, b.Value);
            return;
        }

        // One limb more than the longest product takes the carries of any number of terms.
        _length = Math.Max(_length, longer.Length + shorter.Length + 1);
        if (_length > _positive.Length)
        {
            Array.Resize(ref _positive, 2 * _length);
            Array.Resize(ref _negative, 2 * _length);
        }

        ulong[] sum = a.Value.Sign == b.Value.Sign ? _positive : _negative;
        for (int i = 0; i < shorter.Length; i++)
            Limbs.AddMultiple(sum.AsSpan(i), longer, shorter[i]);
    }

    /// <summary>Returns the sum, and starts again from zero.</summary>
    public BigInteger Take()
    {
        Span<ulong> positive = _positive.AsSpan(0, _length), negative = _negative.AsSpan(0, _length);
        BigInteger sum = Limbs.ToBigInteger(positive) - Limbs.ToBigInteger(negative);
        sum = _longTerms.IsZero ? sum : sum + _longTerms;
        positive.Clear();
        negative.Clear();
        (_length, _longTerms) = (0, BigInteger.Zero);
        return sum;
    }
}
