namespace Rootsmith.Groebner;

/// <summary>
/// A polynomial modulo the sample's prime. A record refers to it by identity. Computed ones have their terms in descending
/// order. The lead is the greatest monomial, and the tail is the other terms. A basis element has -1 at its lead, so it reads
/// "lead = tail", and reducing by it only adds.
/// </summary>
internal sealed class SparsePolynomial(int[] monomials, uint[] coefficients)
{
    public int[] Monomials => monomials;

    public uint[] Coefficients => coefficients;

    public int Lead => monomials[0];

    /// <summary>Where the coefficients come from, when they were given and not computed. Such terms are in any order.</summary>
    public ParametricPolynomial? Given { get; init; }

    /// <summary>The basis element whose tail this is, if it is one.</summary>
    public SparsePolynomial? TailOf { get; init; }

    /// <summary>The degree that a basis element would have, had the input been made homogeneous.</summary>
    public int Sugar { get; set; }
}

/// <summary>A monomial times a polynomial.</summary>
internal readonly record struct Multiple(int Monomial, SparsePolynomial Source);
