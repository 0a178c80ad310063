namespace Rootsmith.Polynomials;

/// <summary>A coefficient times a power product, whose exponents refer to a list of variables that is kept elsewhere.</summary>
internal readonly record struct Term(int[] Exponents, Rational Coefficient);
