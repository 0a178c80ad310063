using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Polynomials;

namespace Rootsmith.Bases;

/// <summary>Polynomials to divide by, over the rationals or a prime field. Over a prime field each leads with 1.</summary>
internal sealed record ExactBasis(string[] Variables, TermOrder Order, BasisElement[] Elements, uint Characteristic = 0)
{
    public LeadIdeal Leads => new(Elements.Select(element => element.Lead), Variables.Length);

    public Polynomial Monic(BasisElement element, WorkContext work) => ToPolynomial(
        element.Monomials.Select((monomial, i) => (monomial, element.Coefficients[i], element.Coefficients[0])), work);

    public Polynomial NormalForm(Polynomial polynomial, WorkMeter meter)
    {
        if (polynomial.IsZero)
            return polynomial;

        BigInteger denominator = polynomial.CommonDenominator();
        if (Characteristic != 0 && (denominator % Characteristic).IsZero)
            throw new InvalidInputException(ErrorIds.NotInTheRing, $"The polynomial has a denominator that is 0 modulo {Characteristic}.");

        var dividend = BasisElement.Of(ParametricPolynomial.From(polynomial, Variables, []), Order);
        var remainder = new ExactDivision(this, meter).Remainder(dividend);
        return ToPolynomial(remainder.Select(term => (term.Monomial, term.Numerator, term.Denominator * denominator)), meter.Context);
    }

    private Polynomial ToPolynomial(IEnumerable<(int[] Monomial, BigInteger Numerator, BigInteger Denominator)> terms, WorkContext work)
    {
        var field = new Modular.PrimeField(Math.Max(Characteristic, 1));
        return Polynomial.FromTerms(Variables, terms.Select(term =>
        {
            work.ThrowIfCancelled();
            var (monomial, numerator, denominator) = term;
            Rational value = Characteristic == 0 ? new Rational(numerator, denominator) : (long)field.Residue(numerator, denominator)!;
            return new Term(monomial, value);
        }));
    }
}
