namespace Rootsmith.Modular;

// Products and quotients.
internal readonly partial struct ResiduePolynomial
{
    public static ResiduePolynomial operator *(ResiduePolynomial f, ResiduePolynomial g) => MultiplyPlainly(f, g);

    /// <summary>The product term by term.</summary>
    public static ResiduePolynomial MultiplyPlainly(ResiduePolynomial f, ResiduePolynomial g)
    {
        var product = new uint[f.IsZero || g.IsZero ? 0 : f.Degree + g.Degree + 1];
        for (int i = 0; i <= f.Degree && !g.IsZero; i++)
        {
            if (f[i] != 0)
                ResidueVectors.AddMultiple(f.Field, product.AsSpan(i), g.Coefficients, f[i]);
        }

        return new(f.Field, product);
    }

    /// <summary>The quotient and the remainder, for a divisor that is not zero.</summary>
    public (ResiduePolynomial Quotient, ResiduePolynomial Remainder) DivRem(ResiduePolynomial divisor) => DivRemPlainly(divisor);

    /// <summary>Long division.</summary>
    public (ResiduePolynomial Quotient, ResiduePolynomial Remainder) DivRemPlainly(ResiduePolynomial divisor)
    {
        Span<uint> both = Coefficients.AsSpan().ToArray(), remainder = DivideInPlace(Field, both, divisor.Coefficients);
        return (new(Field, both[Math.Min(divisor.Degree, both.Length)..].ToArray()), new(Field, remainder.ToArray()));
    }

    /// <summary>Returns the remainder, which is the start of <paramref name="f"/>. The quotient follows from position deg g on.</summary>
    internal static Span<uint> DivideInPlace(PrimeField field, Span<uint> f, ReadOnlySpan<uint> g)
    {
        int degree = g.Length - 1;
        uint inverse = field.Inverse(g[degree]);
        for (int top = f.Length - 1; top >= degree; top--)
        {
            f[top] = field.Multiply(f[top], inverse);
            if (f[top] != 0)
                ResidueVectors.AddMultiple(field, f.Slice(top - degree, degree), g[..degree], field.Negate(f[top]));
        }

        return Trim(f[..Math.Min(degree, f.Length)]);
    }
}
