namespace Rootsmith.Univariate;

// Products and quotients.
internal readonly partial struct IntegerPolynomial
{
    public static IntegerPolynomial operator *(IntegerPolynomial f, IntegerPolynomial g) => f.Multiply(g);

    public static IntegerPolynomial operator *(IntegerPolynomial f, BigInteger factor) => factor.IsOne ? f : f.Multiply([factor]);

    public IntegerPolynomial Multiply(IntegerPolynomial other, CancellationToken cancellation = default) =>
        MultiplyPlainly(other, cancellation);

    /// <summary>The product term by term.</summary>
    public IntegerPolynomial MultiplyPlainly(IntegerPolynomial other, CancellationToken cancellation = default)
    {
        BigInteger[] f = Coefficients, g = other.Coefficients, product = new BigInteger[Math.Max(f.Length + g.Length - 1, 0)];
        for (int i = 0; i < f.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < g.Length && !f[i].IsZero; j++)
                product[i + j] += f[i] * g[j];
        }

        return product;
    }

    /// <summary>The quotient by a divisor that is not zero, or null when that is not a polynomial over the integers.</summary>
    public IntegerPolynomial? DivideExactly(IntegerPolynomial divisor, CancellationToken cancellation = default)
    {
        int degree = divisor.Degree;
        BigInteger[] g = divisor.Coefficients, rest = [.. Coefficients], quotient = new BigInteger[Math.Max(Length - degree, 0)];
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

        return Array.TrueForAll(rest, c => c.IsZero) ? new IntegerPolynomial(quotient) : default(IntegerPolynomial?);
    }
}
