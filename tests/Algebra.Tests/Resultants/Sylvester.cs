namespace Rootsmith.Tests.Resultants;

/// <summary>The resultant by its definition, as a determinant.</summary>
internal static class Sylvester
{
    private const long Prime = int.MaxValue;

    public static long Residue(BigInteger value) => (long)(((value % Prime) + Prime) % Prime);

    public static BigInteger Determinant(BigInteger[] f, BigInteger[] g) =>
        Bareiss(Matrix(f, g, c => c), divisor => value => value / divisor);

    public static long DeterminantModulo(BigInteger[] f, BigInteger[] g) => Residue(Bareiss(Matrix(f, g, Residue), divisor =>
    {
        long inverse = (long)BigInteger.ModPow(divisor, Prime - 2, Prime);
        return value => value % Prime * inverse % Prime;
    }));

    private static T[][] Matrix<T>(BigInteger[] f, BigInteger[] g, Func<BigInteger, T> convert)
    {
        int size = f.Length + g.Length - 2;
        return [.. Rows(f, g.Length - 1), .. Rows(g, f.Length - 1)];

        IEnumerable<T[]> Rows(BigInteger[] h, int count) => Enumerable.Range(0, count).Select(shift =>
            Enumerable.Range(0, size).Select(j => convert(h.ElementAtOrDefault(h.Length - 1 - j + shift))).ToArray());
    }

    private static T Bareiss<T>(T[][] a, Func<T, Func<T, T>> divideBy)
        where T : IBinaryInteger<T>
    {
        T previous = T.One, sign = T.One;
        for (int k = 0; k < a.Length; previous = a[k][k++])
        {
            int pivot = Array.FindIndex(a, k, row => !T.IsZero(row[k]));
            if (pivot < 0)
                return T.Zero;

            (a[k], a[pivot], sign) = (a[pivot], a[k], pivot == k ? sign : -sign);
            Func<T, T> divide = divideBy(previous);
            foreach (T[] row in a.Skip(k + 1))
            {
                for (int j = k + 1; j < a.Length; j++)
                    row[j] = divide((a[k][k] * row[j]) - (row[k] * a[k][j]));
            }
        }

        return sign * previous;
    }
}
