using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// The middle of a ball as a factor for every lane of a <see cref="SimdNumber"/>: balanced digits, with zeros on both sides.
/// </summary>
internal sealed class SimdFactor
{
    private readonly double[] _padded;

    public SimdFactor(Ball value)
    {
        int shift = (int)(((value.Exponent % SimdNumber.DigitBits) + SimdNumber.DigitBits) % SimdNumber.DigitBits);
        var magnitude = BigInteger.Abs(value.Middle) << shift;
        Low = (value.Exponent - shift) / SimdNumber.DigitBits;
        Length = magnitude.IsZero ? 0 : (int)((magnitude.GetBitLength() + 1) / SimdNumber.DigitBits) + 1;
        _padded = new double[Length + (2 * SimdNumber.Columns)];
        var bytes = new byte[(3 * Length) + 1];
        magnitude.TryWriteBytes(bytes, out _, isUnsigned: true);
        for (int k = 0, carry = 0; k < Length; k++)
        {
            int digit = Digit(bytes, k) + carry;
            carry = (digit + (SimdNumber.Radix / 2)) >> SimdNumber.DigitBits;
            _padded[SimdNumber.Columns + k] = value.Middle.Sign * (digit - (carry * SimdNumber.Radix));
        }
    }

    public int Length { get; }

    /// <summary>The position of the first digit.</summary>
    public long Low { get; }

    public ref double First => ref _padded[SimdNumber.Columns];

    public static int Digit(byte[] bytes, int index) => bytes[3 * index] | (bytes[(3 * index) + 1] << 8) | (bytes[(3 * index) + 2] << 16);
}
