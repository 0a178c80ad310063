using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>What follows from the one fused operation that each arithmetic supplies.</summary>
internal static class Scalar
{
    /// <summary>
    /// How far <see cref="IScalar{T}.Log2"/> may be off. Straight lines between powers of two miss the logarithm by 0.087.
    /// </summary>
    public const double Log2Error = 0.1;

    extension<T>(T)
        where T : struct, IScalar<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator +(T a, T b) => T.MultiplyAdd(T.From(1), b, a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator -(T a, T b) => T.MultiplyAdd(T.From(-1), b, a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T operator *(T a, T b) => T.MultiplyAdd(a, b, default);
    }

    /// <summary>For a ball, whether zero lies outside it. NaN is not accepted.</summary>
    public static bool IsNonzero<T>(T value)
        where T : struct, IScalar<T> => value.IsPositive || (-value).IsPositive;

    /// <summary>The largest <see cref="IScalar{T}.Log2"/> among the values.</summary>
    public static double MaxLog2<T>(ReadOnlySpan<T> values)
        where T : struct, IScalar<T>
    {
        double largest = default(T).Log2;
        foreach (T value in values)
            largest = double.MaxNative(largest, value.Log2);
        return largest;
    }

    /// <summary>An upper bound on log₂(2^a + 2^b), too high by less than 0.2.</summary>
    public static double Log2Sum(double a, double b) =>
        Math.Max(a, b) + new Plain(1 + default(Plain).Exp2(-Math.Abs(a - b)).Value).Log2 + Log2Error;

    public static void Convert<T>(ReadOnlySpan<double> values, Span<T> scalars, int precision = 0)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < values.Length; i++)
            scalars[i] = T.From(values[i], precision);
    }

    public static bool AreTight<T>(ReadOnlySpan<T> enclosures)
        where T : struct, IEnclosure<T>
    {
        foreach (T enclosure in enclosures)
        {
            if (!enclosure.IsTight)
                return false;
        }

        return true;
    }
}
