using Rootsmith.Basics;
using Rootsmith.Proofs;
using Rootsmith.Univariate;

namespace Rootsmith.Regions;

/// <summary>A square-free polynomial in x and y, seen as a polynomial in y whose coefficients are integer polynomials in x.</summary>
internal sealed class PlaneCurve(Polynomial polynomial, string x, string y)
{
    private readonly int _degreeInX = polynomial.Degree(x);
    private readonly IntegerPolynomial[] _coefficients =
        [.. IntegerCoefficients.Of([.. polynomial.Coefficients(y)], x).Select(coefficient => new IntegerPolynomial(coefficient))];

    public Polynomial Polynomial => polynomial;

    /// <summary>Whether the curve consists of vertical lines.</summary>
    public bool IsVertical => _coefficients.Length == 1;

    /// <summary>The points where the curves cross the vertical line at a value of x.</summary>
    public static RealLine Crossings(PlaneCurve[] curves, Rational x, WorkContext work) =>
        new(Array.ConvertAll(curves, curve => curve.At(x)), work);

    /// <summary>The factor in x alone, and the rest. Those that are constant are left out.</summary>
    public IEnumerable<Polynomial> SplitOffVerticalLines(WorkContext work)
    {
        IntegerPolynomial content = _coefficients.Aggregate((common, next) => IntegerGcd.Of(common, next, work));
        if (IsVertical || content.Degree == 0)
            return [polynomial];
        Polynomial[] rest = [.. _coefficients.Select((c, k) => InX(c.DivideExactly(content)!.Value) * Polynomial.Variable(y).Pow(k))];
        return [InX(content), Polynomial.Sum(rest)];
    }

    /// <summary>Polynomials in x that vanish where a branch of the curve goes to infinity, turns back, or meets another.</summary>
    public IntegerPolynomial[] Projection(WorkContext work) =>
        IsVertical ? _coefficients : [_coefficients[^1], FromX(Polynomial.Discriminant(polynomial, y, work.Cancellation))];

    /// <summary>A polynomial in x that vanishes where this curve meets another.</summary>
    public IntegerPolynomial Meetings(PlaneCurve other, WorkContext work) =>
        IsVertical || other.IsVertical ? [1] : FromX(Polynomial.Resultant(polynomial, other.Polynomial, y, work.Cancellation));

    /// <summary>The polynomial in y at a value p / q of x, times the power of q that makes its coefficients integers.</summary>
    private IntegerPolynomial At(Rational value)
    {
        var weights = new BigInteger[_degreeInX + 1];
        weights[0] = BigInteger.Pow(value.Denominator, _degreeInX);
        for (int k = 1; k < weights.Length; k++)
            weights[k] = weights[k - 1] / value.Denominator * value.Numerator;
        return Array.ConvertAll(_coefficients, coefficient =>
        {
            BigInteger sum = 0;
            for (int k = 0; k < coefficient.Length; k++)
                sum += coefficient[k] * weights[k];
            return sum;
        });
    }

    private Polynomial InX(IntegerPolynomial f) => Polynomial.FromCoefficients(x, f, BigInteger.One);

    private IntegerPolynomial FromX(Polynomial f)
    {
        Invariants.Assert(!f.IsZero);
        return IntegerCoefficients.Of([f], x)[0];
    }
}
