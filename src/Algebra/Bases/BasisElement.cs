using Rootsmith.Groebner;

namespace Rootsmith.Bases;

/// <summary>A polynomial with integer coefficients and descending terms. It stands for its monic multiple.</summary>
internal sealed record BasisElement(int[][] Monomials, BigInteger[] Coefficients)
{
    public int[] Lead => Monomials[0];

    /// <summary>The element for a polynomial that is not zero and has no parameters.</summary>
    public static BasisElement Of(ParametricPolynomial polynomial, TermOrder order)
    {
        int[][] monomials = [.. polynomial.Exponents];
        BigInteger[] coefficients = Array.ConvertAll(polynomial.Coefficients, constant => constant[0].Coefficient.Numerator);
        Array.Sort(monomials, coefficients, Comparer<int[]>.Create((a, b) => order.Compare(b, a)));
        return new(monomials, coefficients);
    }
}
