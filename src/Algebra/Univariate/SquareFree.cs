using Rootsmith.Basics;

namespace Rootsmith.Univariate;

/// <summary>
/// Square-free parts of nonzero polynomials over the integers. Results are primitive, with positive leading coefficients.
/// </summary>
internal static class SquareFree
{
    /// <summary>The polynomial with the same roots, each of them once.</summary>
    public static IntegerPolynomial Part(IntegerPolynomial f, WorkContext work = default) =>
        IntegerGcd.WithCofactors(f, f.Derivative(), work).Left.PrimitivePart(work.Cancellation);

    /// <summary>Yun's decomposition: for each multiplicity that occurs, ascending, the factor whose roots have it.</summary>
    public static List<(IntegerPolynomial Factor, int Multiplicity)> Factors(IntegerPolynomial f, WorkContext work = default)
    {
        List<(IntegerPolynomial, int)> factors = [];
        var (_, rest, weighted) = IntegerGcd.WithCofactors(f, f.Derivative(), work);
        for (int multiplicity = 1; rest.Degree > 0; multiplicity++)
        {
            (IntegerPolynomial factor, rest, weighted) = IntegerGcd.WithCofactors(rest, weighted - rest.Derivative(), work);
            if (factor.Degree > 0)
                factors.Add((factor, multiplicity));
        }

        return factors;
    }
}
