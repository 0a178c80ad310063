using Rootsmith.Matrices;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>The values of a loop on the boundary of the stable region, as exact polynomials in one real variable x.</summary>
/// <remarks>
/// In continuous time s = i t, where t is the frequency. In discrete time z = (1 + i t) / (1 - i t), where t = tan(ω T / 2). With x = t²,
/// L = (Real(x) + i t Imaginary(x)) / Below(x) and |L|² = Above(x) / Below(x). Positive roots x stand for the frequencies between the
/// two ends. The ends are x = 0, and x = ∞, which is the Nyquist frequency in discrete time.
/// </remarks>
internal sealed class FrequencyResponse
{
    public FrequencyResponse(Loop loop, CancellationToken cancellation)
    {
        SampleTime = loop.SampleTime;
        int degree = Math.Max(loop.Numerator.Degree, loop.Denominator.Degree);
        var (top, bottom) = SampleTime is null
            ? (loop.Numerator, loop.Denominator)
            : (BilinearMap.Apply(loop.Numerator, degree, cancellation), BilinearMap.Apply(loop.Denominator, degree, cancellation));
        var (topEven, topOdd, bottomEven, bottomOdd) = (Part(top, 0), Part(top, 1), Part(bottom, 0), Part(bottom, 1));
        Real = Times(topEven, bottomEven) + Times(topOdd, bottomOdd).TimesPower(1);
        Imaginary = Times(topOdd, bottomEven) - Times(topEven, bottomOdd);
        Above = Times(topEven, topEven) + Times(topOdd, topOdd).TimesPower(1);
        Below = Times(bottomEven, bottomEven) + Times(bottomOdd, bottomOdd).TimesPower(1);
        (AtRest, AtEnd) = (new(top[0], bottom[0]), new(top[degree], bottom[degree]));

        IntegerPolynomial Times(IntegerPolynomial f, IntegerPolynomial g) => f.Multiply(g, cancellation);
    }

    /// <summary>Null in continuous time.</summary>
    public double? SampleTime { get; }

    public IntegerPolynomial Real { get; }

    public IntegerPolynomial Imaginary { get; }

    public IntegerPolynomial Above { get; }

    public IntegerPolynomial Below { get; }

    /// <summary>L at frequency zero.</summary>
    public EndValue AtRest { get; }

    /// <summary>L at the Nyquist frequency, or in continuous time its limit at infinity.</summary>
    public EndValue AtEnd { get; }

    /// <summary>The terms of f(i t) that are real, or those that are imaginary over i t, as a polynomial in x.</summary>
    private static IntegerPolynomial Part(IntegerPolynomial f, int parity) =>
        new IntegerPolynomial([.. f.Where((_, power) => power % 2 == parity)]).Reflect();
}

/// <summary>L at an end of the range of frequencies, where it is real. The two parts are not both zero.</summary>
internal readonly record struct EndValue(BigInteger Numerator, BigInteger Denominator)
{
    /// <summary>Whether L is finite and negative.</summary>
    public bool IsNegative => Numerator.Sign * Denominator.Sign < 0;

    public bool HasSizeOne => BigInteger.Abs(Numerator) == BigInteger.Abs(Denominator);
}
