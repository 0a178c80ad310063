using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// The middle of a ball as a factor for every lane of a <see cref="LaneNumber"/>: balanced digits, with zeros on both sides.
/// </summary>
internal sealed class LaneFactor
{
    private readonly double[] _padded;

    public LaneFactor(Ball value)
    {
        int shift = (int)(((value.Exponent % LaneNumber.DigitBits) + LaneNumber.DigitBits) % LaneNumber.DigitBits);
        var magnitude = BigInteger.Abs(value.Middle) << shift;
        Low = (value.Exponent - shift) / LaneNumber.DigitBits;
        Length = magnitude.IsZero ? 0 : (int)((magnitude.GetBitLength() + 1) / LaneNumber.DigitBits) + 1;
        _padded = new double[Length + (2 * LaneNumber.Columns)];
        var bytes = new byte[(3 * Length) + 1];
        magnitude.TryWriteBytes(bytes, out _, isUnsigned: true);
        for (int k = 0, carry = 0; k < Length; k++)
        {
            int digit = Digit(bytes, k) + carry;
            carry = (digit + (LaneNumber.Radix / 2)) >> LaneNumber.DigitBits;
            _padded[LaneNumber.Columns + k] = value.Middle.Sign * (digit - (carry * LaneNumber.Radix));
        }
    }

    public int Length { get; }

    /// <summary>The position of the first digit.</summary>
    public long Low { get; }

    public ref double First => ref _padded[LaneNumber.Columns];

    public static int Digit(byte[] bytes, int index) => bytes[3 * index] | (bytes[(3 * index) + 1] << 8) | (bytes[(3 * index) + 2] << 16);
}
