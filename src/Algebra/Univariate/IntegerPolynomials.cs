namespace Rootsmith.Univariate;

/// <summary>The operations of <see cref="IntegerPolynomial"/>, for callers that hold bare arrays.</summary>
internal static class IntegerPolynomials
{
    public static BigInteger[] Trim(BigInteger[] f) => new IntegerPolynomial(f);

    public static BigInteger[] Derivative(BigInteger[] f) => new IntegerPolynomial(f).Derivative();

    public static BigInteger Evaluate(BigInteger[] f, long point, CancellationToken cancellation) =>
        new IntegerPolynomial(f).At(point, cancellation);

    public static BigInteger[] Add(BigInteger[] f, BigInteger[] g) => new IntegerPolynomial(f) + g;

    public static BigInteger[] Subtract(BigInteger[] f, BigInteger[] g) => new IntegerPolynomial(f) - g;

    public static BigInteger[] Multiply(BigInteger[] f, BigInteger[] g, CancellationToken cancellation = default) =>
        new IntegerPolynomial(f).Multiply(g, cancellation);

    public static BigInteger[] Reflect(BigInteger[] f) => new IntegerPolynomial(f).Reflect();

    public static BigInteger[] PrimitivePart(BigInteger[] f, CancellationToken cancellation = default) =>
        new IntegerPolynomial(f).PrimitivePart(cancellation);

    public static BigInteger[]? DivideExactly(BigInteger[] f, BigInteger[] g, CancellationToken cancellation = default) =>
        new IntegerPolynomial(f).DivideExactly(g, cancellation)?.Coefficients;
}
