namespace Rootsmith.Proofs;

/// <summary>Takes polynomials in which one variable is left to the arithmetic of integer polynomials.</summary>
internal static class IntegerCoefficients
{
    /// <summary>The ascending coefficients, all times one positive number.</summary>
    public static BigInteger[][] Of(Polynomial[] polynomials, string variable)
    {
        Rational scale = Rational.CommonDenominator(
            polynomials.SelectMany(polynomial => polynomial.Terms).Select(term => term.Coefficient));
        return Array.ConvertAll(polynomials, polynomial =>
            polynomial.Coefficients(variable).Select(c => (c.ConstantTerm * scale).Numerator).ToArray());
    }
}
