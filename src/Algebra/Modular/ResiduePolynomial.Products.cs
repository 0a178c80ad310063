using System.Runtime.InteropServices;
using Rootsmith.Integers;

namespace Rootsmith.Modular;

// Products and quotients.
internal readonly partial struct ResiduePolynomial
{
    // The measured numbers of terms, in the shorter factor or in quotient and divisor, from which the fast methods win.
    private const int FastProductTerms = 700, FastDivisionTerms = 3_000;

    // A coefficient of a product is a sum of fewer than 2^31 products below 2^62, so it fits three words with room for a sign.
    private const int SlotWords = 3;

    /// <summary>Long polynomials are multiplied as integers, with their coefficients as digits (Kronecker's substitution).</summary>
    public static ResiduePolynomial operator *(ResiduePolynomial f, ResiduePolynomial g)
    {
        int leftTerms = f.CountTerms(), rightTerms = g.CountTerms();
        if (Math.Min(leftTerms, rightTerms) < FastProductTerms || LongFactor.MaxBits == 0)
            return leftTerms * (g.Degree + 1L) <= rightTerms * (f.Degree + 1L) ? MultiplyPlainly(f, g) : MultiplyPlainly(g, f);

        var product = new uint[f.Degree + g.Degree + 1];
        var limbs = new ulong[((SlotWords * product.Length) + 1) / 2];
        Limbs.Write(LongArithmetic.Multiply(f.Pack(), g.Pack()), limbs);
        ReadOnlySpan<uint> slot = MemoryMarshal.Cast<ulong, uint>(limbs);
        for (int i = 0; i < product.Length; i++, slot = slot[SlotWords..])
            product[i] = f.Field.Reduce(((ulong)f.Field.Reduce(((ulong)slot[2] << 32) | slot[1]) << 32) | slot[0]);
        return new(f.Field, product);
    }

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
    public (ResiduePolynomial Quotient, ResiduePolynomial Remainder) DivRem(ResiduePolynomial divisor)
    {
        int length = Degree - divisor.Degree + 1;
        if (Math.Min(length, divisor.Degree) < FastDivisionTerms || LongFactor.MaxBits == 0)
            return DivRemPlainly(divisor);

        // With the coefficients in reverse order, the quotient is the start of a quotient of power series.
        ResiduePolynomial series = Reversed(Degree).Truncated(length) * divisor.Reversed(divisor.Degree).InverseSeries(length);
        ResiduePolynomial quotient = series.Reversed(length - 1);
        return (quotient, this - (quotient * divisor));
    }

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

    private int CountTerms()
    {
        int count = 0;
        foreach (uint coefficient in Coefficients)
            count += coefficient == 0 ? 0 : 1;
        return count;
    }

    private BigInteger Pack()
    {
        var limbs = new ulong[((SlotWords * Coefficients.Length) + 1) / 2];
        Span<uint> words = MemoryMarshal.Cast<ulong, uint>(limbs.AsSpan());
        for (int i = 0; i <= Degree; i++)
            words[SlotWords * i] = Coefficients[i];
        return Limbs.ToBigInteger(limbs);
    }

    // The coefficients up to this degree, in reverse order.
    private ResiduePolynomial Reversed(int degree)
    {
        var reversed = new uint[degree + 1];
        for (int i = 0; i <= degree; i++)
            reversed[i] = this[degree - i];
        return new(Field, reversed);
    }

    private ResiduePolynomial Truncated(int length) => length > Degree ? this : new(Field, Coefficients.AsSpan(0, length).ToArray());

    // The first terms of 1 / f. Newton's step g (2 - f g) doubles the number that are right.
    private ResiduePolynomial InverseSeries(int length)
    {
        if (length == 1)
            return new(Field, [Field.Inverse(this[0])]);
        ResiduePolynomial rough = InverseSeries((length + 1) / 2);
        return rough + rough - (rough * (Truncated(length) * rough).Truncated(length)).Truncated(length);
    }
}
