using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// One long number in each lane of a vector, as signed digits of 24 bits held in doubles. Sums of 64 products of digits are exact,
/// signs need no branches, and exponents count whole digits, so that no step shifts bits.
/// </summary>
/// <remarks>
/// This is the working storage of <see cref="Horner"/>, and not a number to compute with. It stays beside <see cref="Ball"/> because it
/// allocates nothing and uses every lane. A digit is balanced when it lies within half the radix of zero.
/// </remarks>
internal sealed class SimdNumber(int capacity)
{
    public const int DigitBits = 24;
    public const int Radix = 1 << DigitBits;

    /// <summary>A product computes this many columns at once.</summary>
    public const int Columns = 4;

    // A product of balanced digits is at most 2^46, so this many stay exact in a double, with a bit to spare for the carry.
    private const int ExactRows = 64;

    private readonly Vector<double>[] _digits = new Vector<double>[capacity];
    private int _length;
    private long _low;

    /// <summary>Integers, one to a lane. Their digits are not balanced, so the result is fit to be copied but not multiplied.</summary>
    [MethodImpl(Kernel.Hot)]
    public static SimdNumber Pack(BigInteger[] values, int start, int stride)
    {
        int length = 0, end = Math.Min(values.Length, start + (stride * Vector<double>.Count));
        for (int i = start; i < end; i += stride)
            length = Math.Max(length, (int)(values[i].GetBitLength() / DigitBits) + 1);
        var number = new SimdNumber(length) { _length = length };
        var digits = MemoryMarshal.Cast<Vector<double>, double>(number._digits.AsSpan());
        var bytes = new byte[3 * length];
        for (int i = start, lane = 0; i < end; i += stride, lane++)
        {
            Array.Clear(bytes);
            BigInteger.Abs(values[i]).TryWriteBytes(bytes, out _, isUnsigned: true);
            for (int k = 0, sign = values[i].Sign; k < length; k++)
                digits[(k * Vector<double>.Count) + lane] = sign * SimdFactor.Digit(bytes, k);
        }

        return number;
    }

    /// <summary>Becomes the digits of another number from position <paramref name="low"/> up, which is off by less than one unit.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Set(SimdNumber source, long low)
    {
        long offset = low - source._low;
        (_low, _length) = (low, source._length == 0 ? 0 : (int)Math.Max(source._length - offset, 0));
        int zeros = (int)Math.Clamp(-offset, 0, _length);
        _digits.AsSpan(0, zeros).Clear();
        source._digits.AsSpan(source._length - (_length - zeros), _length - zeros).CopyTo(_digits.AsSpan(zeros));
    }

    /// <summary>Copies one lane to all.</summary>
    public void Spread(int lane)
    {
        foreach (ref var digit in _digits.AsSpan(0, _length))
            digit = new(digit[lane]);
    }

    /// <summary>
    /// Adds a product without the columns below its own lowest digit, which come to less than factor.Length · Radix units.
    /// All digits then lie within half the radix.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void AddProduct(SimdNumber number, SimdFactor factor)
    {
        long offset = number._low + factor.Low - _low;
        int rows = factor.Length == 0 || offset + number._length + factor.Length <= 0 ? 0 : number._length;
        int length = Math.Max(_length, rows == 0 ? 0 : (int)offset + rows + factor.Length) + 1;
        var sum = _digits.AsSpan(0, length + Columns);
        for (int i = _length; i < sum.Length; i++)
            sum[i] = Vector<double>.Zero;
        int first = 0;
        do
            AddRows(sum, number._digits.AsSpan(first, Math.Min(rows - first, ExactRows)), factor, rows == 0 ? 0 : (int)offset + first);
        while ((first += ExactRows) < rows);
        while (length > 0 && sum[length - 1] == Vector<double>.Zero)
            length--;
        _length = length;
    }

    /// <summary>The number in the first lane.</summary>
    public Ball ToBall()
    {
        var bytes = new byte[(3 * _length) + 1];
        int carry = 0;
        for (int k = 0; k < _length; k++, carry >>= DigitBits)
        {
            carry += (int)_digits[k][0];
            (bytes[3 * k], bytes[(3 * k) + 1], bytes[(3 * k) + 2]) = ((byte)carry, (byte)(carry >> 8), (byte)(carry >> 16));
        }

        bytes[^1] = (byte)carry;
        return Ball.Exact(new BigInteger(bytes), DigitBits * _low);
    }

    // Row k times digit j of the factor belongs to column offset + k + j. The factor's padding covers the ragged ends.
    [MethodImpl(Kernel.Inline)]
    private static void AddRows(Span<Vector<double>> sum, ReadOnlySpan<Vector<double>> rows, SimdFactor factor, int offset)
    {
        ref var row = ref MemoryMarshal.GetReference(rows);
        var carry = Vector<double>.Zero;
        for (int column = 0; column < sum.Length - Columns; column += Columns)
        {
            var target = sum.Slice(column, Columns);
            var (a, b, c, d) = (target[0], target[1], target[2], target[3]);
            nint diagonal = column - offset, end = Math.Min(rows.Length, diagonal + Columns);
            for (nint k = Math.Max(diagonal - factor.Length + 1, 0); k < end; k++)
            {
                var digit = Unsafe.Add(ref row, k);
                ref double other = ref Unsafe.Add(ref factor.First, diagonal - k);
                a = Vector.MultiplyAddEstimate(digit, new(other), a);
                b = Vector.MultiplyAddEstimate(digit, new(Unsafe.Add(ref other, 1)), b);
                c = Vector.MultiplyAddEstimate(digit, new(Unsafe.Add(ref other, 2)), c);
                d = Vector.MultiplyAddEstimate(digit, new(Unsafe.Add(ref other, 3)), d);
            }

            target[0] = Balance(a, ref carry);
            target[1] = Balance(b, ref carry);
            target[2] = Balance(c, ref carry);
            target[3] = Balance(d, ref carry);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static Vector<double> Balance(Vector<double> column, ref Vector<double> carry)
    {
        column += carry;
        carry = Vector.Round(column * (1.0 / Radix));
        return Vector.MultiplyAddEstimate(carry, new(-Radix), column);
    }
}
