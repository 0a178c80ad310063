using Rootsmith.Univariate;

namespace Rootsmith.Control.Factorization;

/// <summary>
/// A spectrum whose sign and zeros on the boundary are decided exactly. As a polynomial in x = s², or in the <see cref="Chord"/>, its
/// boundary is x ≤ 0, or -4 ≤ x ≤ 0. Dividing out the zeros there leaves a positive spectrum, for which Newton's method is regular.
/// </summary>
internal sealed class ExactSpectrum<TDomain>
    where TDomain : ITimeDomain
{
    private readonly BigFloat[] spectrum, polynomial;
    private readonly int zerosAtRest, zerosAtNyquist;
    private readonly List<BoundaryZero> interior;
    private readonly PreciseFactor<TDomain> positivePart = new();

    /// <summary>Takes a spectrum that is not zero.</summary>
    public ExactSpectrum(BigFloat[] coefficients)
    {
        spectrum = coefficients[..(Array.FindLastIndex(coefficients, c => !c.IsZero) + 1)];
        polynomial = TDomain.IsContinuous ? spectrum : Chord.FromLags(spectrum);
        zerosAtRest = Array.FindIndex(polynomial, c => !c.IsZero);
        polynomial = [.. polynomial.Skip(zerosAtRest).Select(c => zerosAtRest % 2 == 0 ? c : -c)];

        BigInteger[] integers = BigFloat.ToIntegers(polynomial);
        for (; !TDomain.IsContinuous && IntegerPolynomials.DivideExactly(integers, [4, 1]) is { } quotient; zerosAtNyquist++)
            (integers, polynomial) = (quotient, Coefficients.Divide(polynomial, BigFloat.From([4, 1])));
        interior = BoundaryZero.FindAll<TDomain>(integers);
    }

    /// <summary>The lowest frequency at which the spectrum vanishes.</summary>
    public double? FirstZero => zerosAtRest > 0 ? 0 : interior.Count > 0 ? interior[0].Frequency : zerosAtNyquist > 0 ? Math.PI : null;

    /// <summary>The lowest band of frequencies in which the spectrum is negative.</summary>
    public (double From, double To)? NegativeBand
    {
        get
        {
            double[] edges =
            [
                0,
                .. interior.Where(zero => zero.Multiplicity % 2 == 1).Select(zero => zero.Frequency),
                TDomain.IsContinuous ? double.PositiveInfinity : Math.PI,
            ];
            int band = polynomial[0].IsPositive ? 1 : 0;
            return band + 1 < edges.Length ? (edges[band], edges[band + 1]) : null;
        }
    }

    /// <summary>The factor of a spectrum that is nowhere negative, or null when this precision is too low.</summary>
    public BigBall[]? EncloseFactor(int precision)
    {
        if (FirstZero is null)
            return positivePart.Enclose(BigBall.From(spectrum, precision), precision);

        BigBall one = BigBall.From(1);
        BigBall[] rest = BigBall.From(polynomial, precision), boundary = [one];
        for (int i = 0; i < zerosAtRest; i++)
            boundary = Coefficients.Multiply(boundary, TDomain.IsContinuous ? [default, one] : [one, -one]);
        for (int i = 0; i < zerosAtNyquist; i++)
            boundary = Coefficients.Multiply(boundary, [one, one]);
        foreach (BoundaryZero zero in interior)
        {
            BigBall x = zero.Enclose(precision);
            BigBall[] pair = TDomain.IsContinuous ? [-x, default, one] : [one, -x - BigBall.From(2), one];
            for (int i = 0; i < zero.Multiplicity; i += 2)
            {
                rest = Coefficients.Divide(rest, [x * x, -x - x, one]);
                boundary = Coefficients.Multiply(boundary, pair);
            }
        }

        BigBall[]? factor = positivePart.Enclose(TDomain.IsContinuous ? rest : Chord.ToLags(rest), precision);
        return factor is null ? null : Coefficients.Multiply(factor, boundary);
    }
}
