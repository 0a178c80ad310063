using Rootsmith.Basics;

namespace Rootsmith.Modular;

/// <summary>A polynomial in one variable modulo a prime. Its coefficients ascend, and the last one is not zero.</summary>
internal readonly partial struct ResiduePolynomial
{
    /// <summary>Keeps the array, unless it ends in zeros. Nobody may change it afterwards.</summary>
    public ResiduePolynomial(PrimeField field, uint[] coefficients)
    {
        int length = Trim(coefficients).Length;
        (Field, Coefficients) = (field, length == coefficients.Length ? coefficients : coefficients.AsSpan(0, length).ToArray());
    }

    public PrimeField Field { get; }

    public uint[] Coefficients { get; }

    /// <summary>-1 for the zero polynomial.</summary>
    public int Degree => Coefficients.Length - 1;

    public bool IsZero => Coefficients.Length == 0;

    /// <summary>The coefficient of a power, which may be above the degree.</summary>
    public uint this[int power] => power < Coefficients.Length ? Coefficients[power] : 0;

    public static ResiduePolynomial operator +(ResiduePolynomial f, ResiduePolynomial g) => f.AddMultiple(g, 1);

    public static ResiduePolynomial operator -(ResiduePolynomial f, ResiduePolynomial g) => f.AddMultiple(g, f.Field.Negate(1));

    public static ResiduePolynomial operator *(ResiduePolynomial f, uint factor) =>
        new ResiduePolynomial(f.Field, []).AddMultiple(f, factor);

    public static ResiduePolynomial operator %(ResiduePolynomial f, ResiduePolynomial g) => f.Degree < g.Degree ? f : f.DivRem(g).Remainder;

    /// <summary>The image of a polynomial over the integers. Its degree is lower if the prime divides the leading coefficient.</summary>
    public static ResiduePolynomial Of(PrimeField field, IReadOnlyList<BigInteger> coefficients)
    {
        var residues = new uint[coefficients.Count];
        for (int i = 0; i < residues.Length; i++)
            residues[i] = field.Residue(coefficients[i]);
        return new(field, residues);
    }

    /// <summary>This polynomial plus a multiple of another.</summary>
    public ResiduePolynomial AddMultiple(ResiduePolynomial other, uint factor)
    {
        Invariants.Assert(Field.Prime == other.Field.Prime);
        var sum = new uint[Math.Max(Degree, other.Degree) + 1];
        Coefficients.CopyTo(sum, 0);
        ResidueVectors.AddMultiple(Field, sum, other.Coefficients, factor);
        return new(Field, sum);
    }

    public ResiduePolynomial Derivative()
    {
        var derivative = new uint[Math.Max(Degree, 0)];
        for (int i = 1; i <= Degree; i++)
            derivative[i - 1] = Field.Multiply(Coefficients[i], (uint)i);
        return new(Field, derivative);
    }

    /// <summary>The multiple whose leading coefficient is 1. Zero stays zero.</summary>
    public ResiduePolynomial Monic() => IsZero ? this : this * Field.Inverse(Coefficients[Degree]);

    /// <summary>The monic greatest common divisor; zero when both are zero.</summary>
    /// <remarks><c>RootCensus</c> has its own, which does not allocate, and is faster below about degree 20.</remarks>
    public ResiduePolynomial Gcd(ResiduePolynomial other, CancellationToken cancellation = default)
    {
        Span<uint> a = Coefficients.AsSpan().ToArray(), b = other.Coefficients.AsSpan().ToArray();
        while (b.Length > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<uint> remainder = DivideInPlace(Field, a, b);
            a = b;
            b = remainder;
        }

        return new ResiduePolynomial(Field, a.ToArray()).Monic();
    }

    /// <summary>The inverse modulo a polynomial of positive degree, or null when the two share a factor.</summary>
    public ResiduePolynomial? InverseModulo(ResiduePolynomial modulus, CancellationToken cancellation = default)
    {
        // Euclid's algorithm. With f for this polynomial, a = u f and b = v f modulo the modulus throughout.
        Span<uint> a = modulus.Coefficients.AsSpan().ToArray(), b = (this % modulus).Coefficients.AsSpan().ToArray();
        uint[] u = new uint[a.Length], v = new uint[a.Length];
        v[0] = 1;
        while (b.Length > 1)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<uint> remainder = DivideInPlace(Field, a, b), quotient = a[(b.Length - 1)..];
            Span<uint> cofactor = Trim(v.AsSpan(0, v.Length - a.Length + 1));
            for (int i = 0; i < quotient.Length; i++)
                ResidueVectors.AddMultiple(Field, u.AsSpan(i), cofactor, Field.Negate(quotient[i]));
            a = b;
            b = remainder;
            (u, v) = (v, u);
        }

        return b.IsEmpty ? null : new ResiduePolynomial(Field, v) * Field.Inverse(b[0]);
    }

    /// <summary>The number of distinct roots in the algebraic closure, for a degree below the prime.</summary>
    public int CountDistinctRoots(CancellationToken cancellation = default) => Degree - Gcd(Derivative(), cancellation).Degree;

    /// <summary>The divisor that has each root once, for a degree below the prime.</summary>
    public ResiduePolynomial SquareFreePart(CancellationToken cancellation = default) => DivRem(Gcd(Derivative(), cancellation)).Quotient;

    private static Span<uint> Trim(Span<uint> f)
    {
        int length = f.Length;
        while (length > 0 && f[length - 1] == 0)
            length--;
        return f[..length];
    }
}
