using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Encloses a factor in any precision: a continuous one by the proof of <see cref="FastFactor"/>, and a discrete one by
/// <see cref="CircleBound"/>. Each attempt starts from where the last one ended.
/// </summary>
internal sealed class PreciseFactor<TDomain>(CancellationToken cancellation)
    where TDomain : ITimeDomain
{
    // Near a zero on the boundary the iteration gains one bit a step, and rounding stops it at half of the 106 bits. If the spectrum
    // dips below zero by a rounding of its doubles, it stops at half of their 53. Settling between the two suggests that it is positive.
    private const int SeedBits = 36;

    // Enough for one bit a step, after the steps that a poor guess takes.
    private const int SeedSteps = 128;

    // From the bits of a seed, this many doublings pass the highest precision.
    private const int QuadraticSteps = 16;

    // A correction in two doubles costs about a tenth of a full step. Below this gain for each, full steps are the better bargain.
    private const int LeastGain = 16;

    private BigFloat[]? _approximation;
    private bool _isSeeded;

    /// <summary>Whether the iteration has settled so far, so that a failed proof only had too few bits.</summary>
    public bool HasSettled => _approximation is not null;

    /// <summary>Starts from an iteration in two doubles. Null unless that settles, as it does when no zero is on the boundary.</summary>
    public static PreciseFactor<TDomain>? Seeded(ReadOnlySpan<double> spectrum, CancellationToken cancellation)
    {
        DoubleDouble[] wide = new DoubleDouble[spectrum.Length], g = new DoubleDouble[spectrum.Length];
        Scalar.Convert<DoubleDouble>(spectrum, wide);
        var scratch = new DoubleDouble[2 * g.Length];
        TDomain.Guess<DoubleDouble>(wide, g);
        return WilsonIteration.TryConverge<TDomain, DoubleDouble>(wide, g, scratch, SeedBits, SeedSteps, cancellation) && AreFinite(g)
            ? new(cancellation) { _approximation = Array.ConvertAll(g, c => new BigFloat(c.ToBall())), _isSeeded = true }
            : null;
    }

    /// <summary>The factor of a positive spectrum, or null when this precision is too low.</summary>
    public BigBall[]? Enclose(BigBall[] spectrum, int precision)
    {
        if (!spectrum[0].IsPositive || Approximate(spectrum, precision) is not { } g)
            return null;

        if (!TDomain.IsContinuous)
            return CircleBound.Enclose(spectrum, g, precision, cancellation);

        // The box takes half of the bits, and leaves the other half for what the elimination loses.
        long[] reach = [.. g.Select(value => value.Value.Ceiling - precision / 2)];
        BigBall[] centre = BigBall.From(g, precision), doubleStep = [.. spectrum];
        BigBall[] box = [.. g.Select((value, i) => new BigBall(value.Value.Widen(reach[i]), precision))];
        TDomain.SubtractSquare<BigBall>(centre, doubleStep, cancellation);
        if (!TDomain.TrySolve<BigBall>(box, doubleStep, cancellation) || doubleStep.Where((step, i) => step.Value.Ceiling > reach[i]).Any())
            return null;

        Matrix.AddMultiple<BigBall>(BigBall.From(0.5), doubleStep, centre);
        return centre;
    }

    private static bool AreFinite(DoubleDouble[] values) => Array.TrueForAll(values, value => double.IsFinite(value.ToDouble()));

    /// <summary>The factor to two thirds of the precision, which is well inside the box.</summary>
    private BigFloat[]? Approximate(BigBall[] enclosure, int precision)
    {
        BigFloat[] spectrum = [.. enclosure.Select(ball => BigFloat.From(ball.Value, precision))];
        BigFloat[] g = [.. (_approximation ?? Guess(spectrum)).Select(value => BigFloat.From(value.Value, precision))];

        // Near a zero that is close to the boundary, a step gains one bit or less. A seed is trusted only if two steps gain many.
        bool settled = _isSeeded
            ? TryCorrect(spectrum, g, 2 * precision / 3)
                || (TryConverge(SeedBits + LeastGain, 2) && TryConverge(precision / 3, QuadraticSteps))
            : TryConverge(precision / 3, precision / 2 + 2 * g.Length);
        return _approximation = settled ? g : null;

        bool TryConverge(int bits, int steps) =>
            WilsonIteration.TryConverge<TDomain, BigFloat>(spectrum, g, new BigFloat[2 * g.Length], bits, steps, cancellation);
    }

    /// <summary>Newton's method with a long residual and an elimination in two doubles. False when that gains too little.</summary>
    private bool TryCorrect(BigFloat[] spectrum, BigFloat[] g, int bits)
    {
        for (double known = 0; known < bits;)
        {
            BigFloat[] residual = [.. spectrum];
            TDomain.SubtractSquare<BigFloat>(g, residual, cancellation);
            if (Array.TrueForAll(residual, c => c.IsZero))
                return true;

            long exponent = (long)Scalar.MaxLog2<BigFloat>(residual);
            DoubleDouble[] table = Array.ConvertAll(g, c => DoubleDouble.From(c.Value, 0));
            DoubleDouble[] doubleStep = Array.ConvertAll(residual, c => DoubleDouble.From(c.Value.Scale(-exponent), 0));
            if (!TDomain.TrySolve<DoubleDouble>(table, doubleStep, cancellation) || !AreFinite(doubleStep))
                return false;

            BigFloat[] step = Array.ConvertAll(doubleStep, c => new BigFloat(c.ToBall().Scale(exponent - 1)));
            double agreed = step.Select((c, i) => WilsonIteration.Log2Scale<TDomain, BigFloat>(spectrum, g, i) - c.Log2).Min();
            if (agreed < known + LeastGain)
                return false;

            Matrix.AddMultiple<BigFloat>(BigFloat.From(1), step, g);
            known = agreed;
        }

        return true;
    }

    private static BigFloat[] Guess(BigFloat[] spectrum)
    {
        var g = new BigFloat[spectrum.Length];
        TDomain.Guess<BigFloat>(spectrum, g);
        return g;
    }
}
