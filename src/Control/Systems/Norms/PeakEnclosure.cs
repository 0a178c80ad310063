using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>Narrows the band and the gain of a peak by Newton's method on intervals (R. E. Moore, Interval Analysis, 1966).</summary>
/// <remarks>
/// Let t be the frequency less the centre of the band, and ψ(t, μ) the last pivot in Cholesky's method for μI - GᴴG. If μ is the square of
/// the peak gain, ψ is nowhere negative and is zero at the peak, so its derivative by t is zero there too. The mean value theorem turns
/// these two equations into narrower intervals for μ and for t. A complex matrix stands as [[Re, -Im], [Im, Re]] throughout.
/// </remarks>
internal sealed class PeakEnclosure
{
    /// <summary>The accuracy of a result. The root and the angle that follow leave 57 bits, which is an eighth of an ulp.</summary>
    public const int Bits = 61;

    // The band is about a millionth as wide as the peak, so what these terms of G's series leave out is below the 32 digits of a ball.
    private const int Terms = 8;

    // A solve in doubles and two corrections fill two doubles, unless the condition is above 1e5.
    private const int Solves = 3;

    // Each step doubles the digits, from six or so.
    private const int Steps = 8;

    private readonly Block<WideBall>[] _series;
    private readonly ModalResponse.Bounds _bounds;

    private PeakEnclosure(Block<WideBall>[] series, ModalResponse.Bounds bounds) => (_series, _bounds) = (series, bounds);

    /// <summary>The frequency of the peak and the square of its gain, for a band and a range that are known to hold them.</summary>
    public static (Ball Frequency, Ball Square)? Find(
        Realization<WideBall> system, ModalResponse response, (double From, double To) band, (double Low, double High) gain,
        CancellationToken cancellation)
    {
        double centre = band.From == 0 ? 0 : (band.From + band.To) / 2;
        WideBall t = Around(0, Math.Max(band.To - centre, centre - band.From)), square = Around(gain.Low, gain.High - gain.Low);
        ModalResponse.Bounds bounds = response.On(centre - 2 * t.Radius, centre + 2 * t.Radius);
        if (!double.IsFinite(bounds.Error) || Series(system, response, centre, bounds.Resolvent, cancellation) is not { } series)
            return null;

        // The pivots before the last stay positive if the last column has a fair part in the singular vector, as long ones tend to have.
        var enclosure = new PeakEnclosure(series, bounds);
        Block<WideBall> gram = series[0].Transposed * series[0];
        return Enumerable.Range(0, system.Inputs).OrderByDescending(j => gram[j, j].High)
            .Select(last => enclosure.Narrow(centre, t, square * square, last)).FirstOrDefault(peak => peak is not null);
    }

    private static WideBall Around(double middle, double radius) => WideBall.From(middle).Widen(radius);

    /// <summary>The coefficients of G(i centre + i t), which are C R (-i R)^k B with R = (i centre - A)⁻¹.</summary>
    private static Block<WideBall>[]? Series(
        Realization<WideBall> system, ModalResponse response, double centre, double resolvent, CancellationToken cancellation)
    {
        int n = system.Order, m = system.Inputs;
        Block<WideBall> shifted = Real(-system.A, WideBall.From(centre) * Block<WideBall>.Identity(n));
        if (shifted.Map(ball => new Plain(ball.High)).Inverse(0, cancellation) is not { } inverse)
            return null;

        // The error is that of the solution in the basis of the modes, where the resolvent has a known bound.
        var series = new Block<WideBall>[Terms];
        Block<WideBall> right = system.B.Above(Block<WideBall>.Zero(n, m));
        double error = 0;
        for (int k = 0; k < Terms; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Block<WideBall> x = Block<WideBall>.Zero(2 * n, m), residual = right;
            for (int solve = 0; solve < Solves; solve++)
            {
                Block<Plain> step = inverse * residual.Map(ball => new Plain(ball.High));
                x = (x + step.Map(entry => WideBall.From(entry.Value))).Map(ball => ball.Centre());
                residual = right - shifted * x;
            }

            double length = Math.Sqrt(residual.Entries.Sum(ball => ball.Bound * ball.Bound) + DoubleBall.Underflow);
            error = resolvent * (error + response.NormOfInverse * length);
            Block<WideBall> real = system.C * x[..n, ..];
            series[k] = Real(k == 0 ? real + system.D : real, system.C * x[n.., ..])
                .Map(ball => ball.Widen(response.NormOfOutputs * error));
            right = x[n.., ..].Above(-x[..n, ..]);
        }

        return series;

        static Block<WideBall> Real(Block<WideBall> real, Block<WideBall> imaginary) =>
            real.Beside(-imaginary).Above(imaginary.Beside(real));
    }

    private (Ball, Ball)? Narrow(double centre, WideBall t, WideBall square, int last)
    {
        WideBall one = WideBall.From(1);
        double reach = t.Bound;
        for (int step = 0; step < Steps && t.Bound <= reach; step++)
        {
            WideBall near = t.Centre(), level = square.Centre();
            Jet wide = Pivot(new(t, one), new(square), last), rise = Pivot(new(t), new(square, one), last);
            if (!wide.Bend.IsPositive || !rise.Slope.IsPositive)
                return null;

            // The gain is even in the frequency. So at rest the derivative is zero, and with a positive bend it is zero nowhere else.
            square = level - (Pivot(new(near), new(level), last).Value + wide.Slope * (t - near)) * rise.Slope.Reciprocal();
            t = centre == 0 ? default : near - Pivot(new(near, one), new(square), last).Slope * (wide.Bend + wide.Bend).Reciprocal();
            if (!double.IsFinite(t.Bound + square.Bound))
                return null;
            if ((Ball.From(centre) + t.ToLong(), square.ToLong()) is ({ Accuracy: >= Bits, Sign: >= 0 }, { Accuracy: >= Bits }) peak)
                return peak;
        }

        return null;
    }

    /// <summary>ψ, with the given column eliminated last. It is not finite if an earlier pivot is not seen to be positive.</summary>
    private Jet Pivot(Jet t, Jet square, int last)
    {
        // The terms left out, and their first two derivatives, are bounded by those of K t^Terms.
        double size = t.Value.Bound;
        double bend = Terms * Terms * _bounds.Slope * _bounds.Resolvent * Math.Pow(_bounds.Resolvent * size, Terms - 2);
        Jet rest = new(Around(0, bend * size * size), t.Slope * Around(0, bend * size), t.Slope * Around(0, bend));

        // The imaginary part of the last column would only repeat its pivot.
        int m = _series[0].Columns / 2;
        int[] columns = [.. Enumerable.Range(0, 2 * m).Where(j => j % m != last), last];
        Block<Jet> g = new(_series[0].Rows, columns.Length, (i, j) =>
            rest + Enumerable.Reverse(_series).Aggregate(default(Jet), (sum, term) => Jet.MultiplyAdd(sum, t, new(term[i, columns[j]]))));

        // The last pivot is near zero. It is raised meanwhile, so that the factorization runs to its end.
        Jet[] entries = (-(g.Transposed * g)).PlusDiagonal(square).Entries;
        Jet lift = Jet.From(square.Value.High);
        entries[^1] += lift;
        WideBall unknown = Around(0, double.NaN);
        return Matrix.TryFactorPositive<Jet>(entries, columns.Length) ? entries[^1] - lift : new(unknown, unknown, unknown);
    }
}
