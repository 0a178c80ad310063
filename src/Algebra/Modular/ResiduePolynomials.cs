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

    public static uint[] Product(this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, CancellationToken cancellation)
    {
        var product = new uint[f.IsEmpty || g.IsEmpty ? 0 : f.Length + g.Length - 1];
        for (int i = 0; i < f.Length && !g.IsEmpty; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            ResidueVectors.AddMultiple(field, product.AsSpan(i), g, f[i]);
        }
        return product;
    }

    public static uint[] MultiplyModulo(
        this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, ReadOnlySpan<uint> modulus, CancellationToken cancellation) =>
        field.DivideInPlace(field.Product(f, g, cancellation), modulus).ToArray();

    /// <summary>The inverse of f modulo a polynomial of positive degree, or null when they share a factor.</summary>
    public static uint[]? InverseModulo(
        this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> modulus, CancellationToken cancellation)
    {
        // a = u f and b = v f throughout.
        Span<uint> a = modulus.ToArray(), b = field.DivideInPlace(f.ToArray(), modulus);
        uint[] u = new uint[modulus.Length], v = new uint[modulus.Length];
        v[0] = 1;
        while (b.Length > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<uint> remainder = field.DivideInPlace(a, b), quotient = a[(b.Length - 1)..];
            for (int i = 0; i < quotient.Length; i++)
                ResidueVectors.AddMultiple(field, u.AsSpan(i), Trim(v), field.Negate(quotient[i]));
            a = b;
            b = remainder;
            (u, v) = (v, u);
        }

        return b.IsEmpty ? null : field.MultiplyModulo([field.Inverse(b[0])], v, modulus, cancellation);
    }

    /// <summary>The number of distinct roots in the algebraic closure, for a degree below the prime.</summary>
    public static int CountDistinctRoots(this PrimeField field, ReadOnlySpan<uint> f, CancellationToken cancellation = default) =>
        f.Length - field.Gcd(f, field.Derivative(f), cancellation).Length;

    /// <summary>The divisor of f that has each of its roots once, for a degree below the prime.</summary>
    public static uint[] SquareFreePart(this PrimeField field, ReadOnlySpan<uint> f, CancellationToken cancellation)
    {
        uint[] repeated = field.Gcd(f, field.Derivative(f), cancellation), divided = f.ToArray();
        field.DivideInPlace(divided, repeated);
        return divided.AsSpan(repeated.Length - 1).ToArray();
    }

    public static Span<uint> Trim(Span<uint> f)
    {
        int length = f.Length;
        while (length > 0 && f[length - 1] == 0)
            length--;
        return f[..length];
    }
}
