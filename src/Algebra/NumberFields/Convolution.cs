using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.NumberFields;

/// <summary>Products of integer polynomials with gaps: coefficient i belongs to the power places[i].</summary>
internal static class Convolution
{
    /// <summary>At each place, the sum of f[i] g[j] over the pairs whose places, which ascend, add up to it.</summary>
    public static BigInteger[] Of(BigInteger[] f, BigInteger[] g, ReadOnlySpan<int> places, CancellationToken cancellation)
    {
        int length = places[f.Length - 1] + places[g.Length - 1] + 1;
        long left = Bits(f), right = Bits(g), carries = BitOperations.Log2((uint)Math.Min(f.Length, g.Length)) + 1;

        // The narrowest signed type that no sum can overflow is the fastest.
        return left + right + carries < 63 ? Sums<long>(f, g, places, length, cancellation)
            : left + right + carries < 127 ? Sums<Int128>(f, g, places, length, cancellation)
            : Sums<BigInteger>(f, g, places, length, cancellation);
    }

    private static long Bits(BigInteger[] values)
    {
        long bits = 0;
        foreach (BigInteger value in values)
            bits = Math.Max(bits, value.GetBitLength());
        return bits;
    }

    [MethodImpl(Kernel.Hot)]
    private static BigInteger[] Sums<T>(
        BigInteger[] f, BigInteger[] g, ReadOnlySpan<int> places, int length, CancellationToken cancellation)
        where T : struct, IBinaryInteger<T>
    {
        var terms = new (T Value, int Place)[g.Length];
        int count = 0;
        for (int j = 0; j < g.Length; j++)
        {
            if (!g[j].IsZero)
                terms[count++] = (T.CreateTruncating(g[j]), places[j]);
        }

        var sums = new T[length];
        for (int i = 0; i < f.Length; i++)
        {
            if (f[i].IsZero)
                continue;

            T factor = T.CreateTruncating(f[i]);
            Span<T> row = sums.AsSpan(places[i]);
            foreach (var (value, place) in terms.AsSpan(0, count))
            {
                cancellation.ThrowIfCancellationRequested();
                row[place] += factor * value;
            }
        }

        return Array.ConvertAll(sums, BigInteger.CreateTruncating);
    }
}
