using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>
/// High + Low, where Low is a rounding error of High (Dekker, Numer. Math. 18, 1971). Barring underflow, an operation errs by less than 16
/// · Unit² of its result, or for a sum, of its operands' sizes.
/// </summary>
internal readonly partial struct DoubleDouble(double high, double low)
{
    /// <summary>The unit roundoff, 2^-53.</summary>
    public const double Unit = 1.0 / (1L << 53);

    public readonly double High = high;
    public readonly double Low = low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        var sum = Sum(left.High, right.High);
        return Sum(sum.High, sum.Low + (left.Low + right.Low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        var product = Product(left.High, right.High);
        return Sum(product.High, product.Low + ((left.High * right.Low) + (left.Low * right.High)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.High / right.High;
        return Sum(quotient, (Math.FusedMultiplyAdd(-quotient, right.High, left.High) + left.Low - (quotient * right.Low)) / right.High);
    }

    /// <summary>The exact sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Sum(double left, double right)
    {
        double sum = left + right, taken = sum - left;
        return new(sum, left - (sum - taken) + (right - taken));
    }

    /// <summary>The exact product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double left, double right) => new(left * right, Math.FusedMultiplyAdd(left, right, -(left * right)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deconstruct(out double high, out double low) => (high, low) = (High, Low);
}
