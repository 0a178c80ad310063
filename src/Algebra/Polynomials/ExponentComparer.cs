namespace Rootsmith.Polynomials;

/// <summary>Compares exponent vectors of one length. Higher total degree sorts first, then higher exponents from the left.</summary>
internal sealed class ExponentComparer : IEqualityComparer<int[]>, IComparer<Term>
{
    public static ExponentComparer Instance { get; } = new();

    public static long Degree(int[] exponents)
    {
        long sum = 0;
        foreach (var exponent in exponents)
            sum += exponent;
        return sum;
    }

    /// <summary>Sorts by a 64-bit prefix of each vector, so that most comparisons never leave the array of keys.</summary>
    public static void Sort(Term[] terms)
    {
        // Making the keys does not pay for a few terms.
        if (terms.Length < 16)
        {
            Array.Sort(terms, Instance);
            return;
        }

        var widths = new int[terms[0].Exponents.Length];
        var degreeWidth = 0;
        foreach (var (exponents, _) in terms)
        {
            Widen(ref degreeWidth, Degree(exponents));
            for (var i = 0; i < widths.Length; i++)
                Widen(ref widths[i], exponents[i]);
        }

        var keys = Array.ConvertAll(terms, term => ~Prefix(term.Exponents, widths, 64 - degreeWidth));
        Array.Sort(keys, terms);
        for (int start = 0, end = 1; start < terms.Length; start = end++)
        {
            while (end < terms.Length && keys[end] == keys[start])
                end++;
            if (end - start > 1)
                Array.Sort(terms, start, end - start, Instance);
        }
    }

    public int Compare(Term x, Term y)
    {
        var byDegree = Degree(y.Exponents).CompareTo(Degree(x.Exponents));
        return byDegree != 0 ? byDegree : y.Exponents.AsSpan().SequenceCompareTo(x.Exponents);
    }

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        // The multiplier is 2^64 over the golden ratio, which spreads small exponents over the high bits.
        ulong hash = 0;
        foreach (var exponent in obj)
            hash = unchecked((hash + (uint)exponent) * 0x9E3779B97F4A7C15);
        return (int)(hash >> 32);
    }

    private static void Widen(ref int width, long value)
    {
        while (value >> width != 0)
            width++;
    }

    private static ulong Prefix(int[] exponents, int[] widths, int room)
    {
        var key = (ulong)Degree(exponents);
        for (var i = 0; i < widths.Length && widths[i] <= room; room -= widths[i++])
            key = (key << widths[i]) | (uint)exponents[i];
        return key;
    }
}
