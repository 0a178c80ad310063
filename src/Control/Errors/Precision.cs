using Rootsmith.Scalars;

namespace Rootsmith.Control.Errors;

/// <summary>How many bits to work with, and the last step from proved balls to doubles.</summary>
internal static class Precision
{
    /// <summary>Sixty times the span of exponents that doubles have. One product of this length takes a millisecond.</summary>
    public const int Limit = 1 << 17;

    // Three times the 64 bits that an answer needs: a proof by Newton's method spends half of them on the width of its box.
    private const int First = 192;

    /// <summary>
    /// The precisions to try, in bits, on a problem of this degree: an elimination on balls loses about two bits for each.
    /// Asking past the last one is a refusal.
    /// </summary>
    public static IEnumerable<int> Ladder(int degree)
    {
        for (int bits = First + 2 * degree; bits <= Limit; bits *= 2)
            yield return bits;
        throw Refusal.PrecisionLimit(Limit);
    }

    /// <summary>Writes all the values, or none when one is not yet known to the last bit.</summary>
    public static bool TryRound<T>(ReadOnlySpan<T> enclosures, Span<double> values)
        where T : struct, IEnclosure<T>
    {
        if (!Scalar.AreTight(enclosures))
            return false;

        for (int i = 0; i < enclosures.Length; i++)
            values[i] = Round(enclosures[i]);
        return true;
    }

    /// <summary>The double for a tight ball; a refusal when there is none so large.</summary>
    public static double Round<T>(T enclosure)
        where T : struct, IEnclosure<T>
    {
        // Adding zero turns -0 into 0.
        double value = enclosure.ToDouble() + 0.0;
        return double.IsFinite(value) ? value : throw Refusal.Overflow(enclosure.Log2);
    }
}
