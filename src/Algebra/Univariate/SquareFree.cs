using Rootsmith.Basics;
using static Rootsmith.Univariate.IntegerPolynomials;

namespace Rootsmith.Univariate;

/// <summary>
/// Square-free parts of nonzero polynomials over the integers. Results are primitive, with positive leading coefficients.
/// </summary>
internal static class SquareFree
{
    /// <summary>The polynomial with the same roots, each of them once.</summary>
    public static BigInteger[] Part(BigInteger[] f, WorkContext work = default) =>
        PrimitivePart(IntegerGcd.WithCofactors(f, Derivative(f), work).Left, work.Cancellation);

    /// <summary>Yun's decomposition: for each multiplicity that occurs, ascending, the factor whose roots have it.</summary>
    public static List<(BigInteger[] Factor, int Multiplicity)> Factors(BigInteger[] f)
    {
        List<(BigInteger[], int)> factors = [];
        var (_, rest, weighted) = IntegerGcd.WithCofactors(f, Derivative(f));
        for (int multiplicity = 1; rest.Length > 1; multiplicity++)
        {
            (BigInteger[] factor, rest, weighted) = IntegerGcd.WithCofactors(rest, Subtract(weighted, Derivative(rest)));
            if (factor.Length > 1)
                factors.Add((factor, multiplicity));
        }

        return factors;
    }
}
