namespace Rootsmith.Univariate;

/// <summary>Polynomials in one variable over the integers: ascending coefficients, with no zeros at the top.</summary>
internal static class IntegerPolynomials
{
    public static BigInteger[] Trim(BigInteger[] f)
    {
        int length = f.Length;
        while (length > 0 && f[length - 1].IsZero)
            length--;
        return length == f.Length ? f : f.AsSpan(0, length).ToArray();
    }

    // A loop, because every first solve comes here and LINQ over BigInteger costs it thirty compilations.
    public static BigInteger[] Derivative(BigInteger[] f)
    {
        var derivative = new BigInteger[Math.Max(f.Length - 1, 0)];
        for (int i = 1; i < f.Length; i++)
            derivative[i - 1] = f[i] * i;
        return derivative;
    }

    public static BigInteger Evaluate(BigInteger[] f, long point, CancellationToken cancellation)
    {
        BigInteger sum = 0;
        for (int i = f.Length - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = (sum * point) + f[i];
        }

        return sum;
    }

    public static BigInteger[] Add(BigInteger[] f, BigInteger[] g) =>
        Trim([.. Enumerable.Range(0, Math.Max(f.Length, g.Length)).Select(i => (i < f.Length ? f[i] : 0) + (i < g.Length ? g[i] : 0))]);

    public static BigInteger[] Subtract(BigInteger[] f, BigInteger[] g) =>
        Trim([.. Enumerable.Range(0, Math.Max(f.Length, g.Length)).Select(i => (i < f.Length ? f[i] : 0) - (i < g.Length ? g[i] : 0))]);

    public static BigInteger[] Multiply(BigInteger[] f, BigInteger[] g, CancellationToken cancellation = default)
    {
        var product = new BigInteger[Math.Max(f.Length + g.Length - 1, 0)];
        for (int i = 0; i < f.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < g.Length && !f[i].IsZero; j++)
                product[i + j] += f[i] * g[j];
        }

        return Trim(product);
    }

    /// <summary>f(-x).</summary>
    public static BigInteger[] Reflect(BigInteger[] f) => [.. f.Select((c, i) => i % 2 == 0 ? c : -c)];

    /// <summary>The associate with coprime coefficients and a positive leading one.</summary>
    public static BigInteger[] PrimitivePart(BigInteger[] f, CancellationToken cancellation = default)
    {
        BigInteger content = 0;
        for (int i = f.Length - 1; i >= 0 && !content.IsOne; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            content = BigInteger.GreatestCommonDivisor(content, f[i]);
        }

        if (f.Length > 0 && f[f.Length - 1].Sign < 0)
            content = -content;
        return content.IsOne ? f : Array.ConvertAll(f, c => c / content);
    }

    /// <summary>f / g for a nonzero g, or null when that is not a polynomial over the integers.</summary>
    public static BigInteger[]? DivideExactly(BigInteger[] f, BigInteger[] g, CancellationToken cancellation = default)
    {
        int degree = g.Length - 1;
        BigInteger[] rest = [.. f], quotient = new BigInteger[Math.Max(f.Length - degree, 0)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = BigInteger.DivRem(rest[i + degree], g[degree], out rest[i + degree]);
            if (!rest[i + degree].IsZero)
                return null;
            for (int j = 0; j < degree && !quotient[i].IsZero; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                rest[i + j] -= quotient[i] * g[j];
            }
        }

        return Array.TrueForAll(rest, c => c.IsZero) ? quotient : null;
    }
}
