using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>What follows from the one fused operation that each arithmetic supplies.</summary>
internal static class Scalar
{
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

    public static void Convert<T>(ReadOnlySpan<double> values, Span<T> scalars)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < values.Length; i++)
            scalars[i] = T.From(values[i]);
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

    /// <summary>Writes all the values, or none when one is not yet known to the last bit.</summary>
    public static bool TryRound<T>(ReadOnlySpan<T> enclosures, Span<double> values)
        where T : struct, IEnclosure<T>
    {
        if (!AreTight(enclosures))
            return false;

        // Adding zero turns -0 into 0.
        for (int i = 0; i < enclosures.Length; i++)
            values[i] = enclosures[i].ToDouble() + 0.0;
        return true;
    }
}
