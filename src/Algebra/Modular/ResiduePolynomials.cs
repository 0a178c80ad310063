using Rootsmith.Kernels;

namespace Rootsmith.Modular;

/// <summary>Polynomials in one variable modulo a prime: ascending coefficients, with no zeros at the top of a result.</summary>
internal static class ResiduePolynomials
{
    public static uint[] Residues(this PrimeField field, IReadOnlyList<BigInteger> polynomial) =>
        Trim(polynomial.Select(field.Residue).ToArray()).ToArray();

    public static uint[] Derivative(this PrimeField field, ReadOnlySpan<uint> f)
    {
        var result = new uint[Math.Max(f.Length - 1, 0)];
        for (int i = 1; i < f.Length; i++)
            result[i - 1] = field.Multiply(f[i], (uint)i);
        return Trim(result).ToArray();
    }

    /// <summary>Divides in place: returns the remainder, the start of <paramref name="f"/>; the quotient follows from deg g on.</summary>
    public static Span<uint> DivideInPlace(this PrimeField field, Span<uint> f, ReadOnlySpan<uint> g)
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

    /// <summary>The monic greatest common divisor; empty when both are zero.</summary>
    public static uint[] Gcd(this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, CancellationToken cancellation = default)
    {
        Span<uint> a = Trim(f.ToArray()), b = Trim(g.ToArray());
        while (b.Length > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<uint> remainder = field.DivideInPlace(a, b);
            a = b;
            b = remainder;
        }

        var monic = new uint[a.Length];
        if (a.Length > 0)
            ResidueVectors.AddMultiple(field, monic, a, field.Inverse(a[^1]));
        return monic;
    }

    /// <summary>The number of distinct roots in the algebraic closure, for a degree below the prime.</summary>
    public static int CountDistinctRoots(this PrimeField field, ReadOnlySpan<uint> f, CancellationToken cancellation = default) =>
        f.Length - field.Gcd(f, field.Derivative(f), cancellation).Length;

    public static Span<uint> Trim(Span<uint> f)
    {
        int length = f.Length;
        while (length > 0 && f[length - 1] == 0)
            length--;
        return f[..length];
    }
}
