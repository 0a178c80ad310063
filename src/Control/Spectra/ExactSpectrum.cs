using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// A spectrum whose sign and zeros on the boundary are decided exactly. As a polynomial in x = s², or in the <see cref="Chord"/>, its
/// boundary is x ≤ 0, or -4 ≤ x ≤ 0. Dividing out the zeros there leaves a positive spectrum,
/// on which Newton's method converges quadratically.
/// </summary>
internal sealed class ExactSpectrum<TDomain>
    where TDomain : ITimeDomain
{
    private readonly BigFloat[] _spectrum, _polynomial;
    private readonly int _zerosAtRest, _zerosAtNyquist;
    private readonly List<BoundaryZero> _interior;
    private readonly PreciseFactor<TDomain> _positivePart;
    private readonly CancellationToken _cancellation;

    /// <summary>Takes a spectrum that is not zero.</summary>
    public ExactSpectrum(BigFloat[] coefficients, CancellationToken cancellation = default)
    {
        (_positivePart, _cancellation) = (new(cancellation), cancellation);
        _spectrum = coefficients[..(Array.FindLastIndex(coefficients, c => !c.IsZero) + 1)];
        _polynomial = TDomain.IsContinuous ? _spectrum : Chord.FromLags(_spectrum, cancellation);
        _zerosAtRest = Array.FindIndex(_polynomial, c => !c.IsZero);
        _polynomial = [.. _polynomial.Skip(_zerosAtRest).Select(c => _zerosAtRest % 2 == 0 ? c : -c)];

        // The factor x + 4 vanishes at the Nyquist frequency.
        IntegerPolynomial integers = BigFloat.ToIntegers(_polynomial);
        for (; !TDomain.IsContinuous && integers.DivideExactly([4, 1], cancellation) is { } quotient; _zerosAtNyquist++)
            (integers, _polynomial) = (quotient, Coefficients.Divide(_polynomial, BigFloat.From([4, 1])));
        _interior = BoundaryZero.FindAll<TDomain>(integers, new(cancellation));
    }

    /// <summary>The lowest frequency at which the spectrum vanishes.</summary>
    public double? FirstZero => _zerosAtRest > 0 ? 0 : _interior.Count > 0 ? _interior[0].Frequency : _zerosAtNyquist > 0 ? Math.PI : null;

    /// <summary>The lowest band of frequencies in which the spectrum is negative.</summary>
    public (double From, double To)? NegativeBand
    {
        get
        {
            double[] edges =
            [
                0,
                .. _interior.Where(zero => zero.Multiplicity % 2 == 1).Select(zero => zero.Frequency),
                TDomain.IsContinuous ? double.PositiveInfinity : Math.PI,
            ];
            int band = _polynomial[0].IsPositive ? 1 : 0;
            return band + 1 < edges.Length ? (edges[band], edges[band + 1]) : null;
        }
    }

    /// <summary>The factor of a spectrum that is nowhere negative, or null when this precision is too low.</summary>
    public BigBall[]? EncloseFactor(int precision)
    {
        if (FirstZero is null)
            return _positivePart.Enclose(BigBall.From(_spectrum, precision), precision);

        BigBall one = BigBall.From(1);
        BigBall[] rest = BigBall.From(_polynomial, precision), boundary = [one];
        for (int i = 0; i < _zerosAtRest; i++)
            boundary = Coefficients.Multiply(boundary, TDomain.IsContinuous ? [default, one] : [one, -one]);
        for (int i = 0; i < _zerosAtNyquist; i++)
            boundary = Coefficients.Multiply(boundary, [one, one]);
        foreach (BoundaryZero zero in _interior)
        {
            // The spectrum does not change sign, so the multiplicity is even. Each (x - zero)² gives the factor a conjugate pair.
            BigBall x = zero.Enclose(precision, new(_cancellation));
            BigBall[] pair = TDomain.IsContinuous ? [-x, default, one] : [one, -x - BigBall.From(2), one];
            for (int i = 0; i < zero.Multiplicity; i += 2)
            {
                rest = Coefficients.Divide(rest, [x * x, -x - x, one]);
                boundary = Coefficients.Multiply(boundary, pair);
            }
        }

        BigBall[]? factor = _positivePart.Enclose(TDomain.IsContinuous ? rest : Chord.ToLags(rest, _cancellation), precision);
        return factor is null ? null : Coefficients.Multiply(factor, boundary);
    }
}
