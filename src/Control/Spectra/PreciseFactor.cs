using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>The proof of <see cref="FastFactor"/> in any precision. Each attempt starts from where the last one ended.</summary>
internal sealed class PreciseFactor<TDomain>(CancellationToken cancellation)
    where TDomain : ITimeDomain
{
    private const int SeedBits = 28, QuadraticSteps = 16;

    private BigFloat[]? _approximation;
    private bool _isSeeded;

    /// <summary>Starts from an iteration in doubles. Null unless that converges quadratically, as it does away from the boundary.</summary>
    public static PreciseFactor<TDomain>? Seeded(ReadOnlySpan<double> spectrum, CancellationToken cancellation)
    {
        Plain[] plain = new Plain[spectrum.Length], g = new Plain[spectrum.Length], scratch = new Plain[2 * spectrum.Length];
        Scalar.Convert<Plain>(spectrum, plain);
        return FastFactor.TryApproximate<TDomain>(plain, g, scratch)
            && WilsonIteration.TryConverge<TDomain, Plain>(plain, g, scratch, SeedBits, steps: 2)
            && Array.TrueForAll(g, c => double.IsFinite(c.Value))
            ? new(cancellation) { _approximation = Array.ConvertAll(g, c => BigFloat.From(c.Value)), _isSeeded = true }
            : null;
    }

    /// <summary>The factor of a positive spectrum, or null when this precision is too low.</summary>
    public BigBall[]? Enclose(BigBall[] spectrum, int precision)
    {
        if (!spectrum[0].IsPositive || Approximate(spectrum, precision) is not { } g)
            return null;

        long[] reach = [.. g.Select((_, i) => WilsonIteration.Scale<TDomain, BigFloat>(g, i).Value.Ceiling - precision / 2)];
        BigBall[] centre = BigBall.From(g, precision), doubleStep = [.. spectrum];
        BigBall[] box = [.. g.Select((value, i) => new BigBall(value.Value.Widen(reach[i]), precision))];
        TDomain.SubtractSquare<BigBall>(centre, doubleStep, cancellation);
        if (!TDomain.TrySolve<BigBall>(box, doubleStep, cancellation)
            || doubleStep.Where((step, i) => step.Value.Ceiling > reach[i]).Any())
        {
            return null;
        }

        Matrix.AddMultiple<BigBall>(BigBall.From(0.5), doubleStep, centre);
        return centre;
    }

    private BigFloat[]? Approximate(BigBall[] enclosure, int precision)
    {
        BigFloat[] spectrum = [.. enclosure.Select(ball => BigFloat.From(ball.Value, precision))];
        BigFloat[] g = [.. (_approximation ?? Guess(spectrum)).Select(value => BigFloat.From(value.Value, precision))];

        // Near a zero that is close to the boundary, a step gains one bit or less.
        int steps = _isSeeded ? QuadraticSteps : precision / 2 + 2 * g.Length;
        bool settled = WilsonIteration.TryConverge<TDomain, BigFloat>(
            spectrum, g, new BigFloat[2 * g.Length], precision / 3, steps, cancellation);
        return _approximation = settled ? g : null;
    }

    private static BigFloat[] Guess(BigFloat[] spectrum)
    {
        var g = new BigFloat[spectrum.Length];
        TDomain.Guess<BigFloat>(spectrum, g);
        return g;
    }
}
