using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Systems;

/// <summary>
/// The peak gain of a stable system in hardware arithmetic. Bands of frequencies whose <see cref="ModalResponse"/> stays below a known gain
/// are dropped and the others are halved, until one narrow band is left for <see cref="PeakEnclosure"/>. It gives up on repeated poles,
/// on equal peaks and on a flat one, which are for <see cref="LevelSets"/>.
/// </summary>
internal static class ModalPeak
{
    // An ordinary system takes some hundreds of bands. This many take about as long as the exact way does for a dozen states.
    private const int MaxBands = 30_000;

    // This far above every pole, the gain differs from that of D by no more than its error.
    private const double Beyond = 1e12;

    public static (double Frequency, double Value)? Find(Realization<Fraction> exact, double? sampleTime, CancellationToken cancellation)
    {
        // Units that suit A alone serve best, unless states that A does not couple were given in very different units.
        Realization<WideBall> given = (exact.Inputs > exact.Outputs ? exact.Dual() : exact).Enclose<WideBall>(0);
        return Find(given.Balanced(withLinks: false), sampleTime, cancellation) ?? Find(given.Balanced(), sampleTime, cancellation);
    }

    private static (double Frequency, double Value)? Find(Realization<WideBall> given, double? sampleTime, CancellationToken cancellation)
    {
        // A peak at the far end is found as one at rest, after s is replaced by 1/s, or z by -z.
        foreach (bool isReversed in (bool[])[false, true])
        {
            if (Continuous(given, sampleTime is not null, isReversed, cancellation) is not { } system
                || ModalResponse.Of(system, cancellation) is not { } response
                || Narrow(response, cancellation) is not var (from, to, low, high))
            {
                return null;
            }

            if (double.IsInfinity(to))
                continue;
            if (PeakEnclosure.Find(system, response, (from, to), (low, high), cancellation) is not var (t, square))
                return null;

            double value = Round(Elementary.SquareRoot(square));
            return isReversed && t.IsZero
                ? (Frequencies.End(sampleTime), value)
                : (Round(Frequencies.Of(isReversed ? Ball.Exact(1).Divide(t, Elementary.Bits) : t, sampleTime)), value);
        }

        return null;

        static double Round(Ball value)
        {
            Invariants.Assert(value.Accuracy >= PeakEnclosure.Bits - 4);
            return Precision.Round(new BigBall(value));
        }
    }

    private static Realization<WideBall>? Continuous(
        Realization<WideBall> g, bool isSampled, bool isReversed, CancellationToken cancellation)
    {
        if (isSampled)
        {
            g = isReversed ? g with { A = -g.A, B = -g.B } : g;
            return g.A.PlusDiagonal(WideBall.From(1)).EncloseInverse(0, cancellation) is { } shifted
                ? g.ToHalfPlane(shifted).Balanced(withLinks: false) : null;
        }

        return !isReversed ? g
            : g.A.EncloseInverse(0, cancellation) is { } inverse
                ? new Realization<WideBall>(inverse, inverse * g.B, -(g.C * inverse), g.D - g.C * inverse * g.B).Balanced(withLinks: false)
            : null;
    }

    /// <summary>
    /// A band that holds every frequency of the peak, and bounds on its gain. The band is endless if infinity may be one.
    /// </summary>
    private static (double From, double To, double Low, double High)? Narrow(ModalResponse response, CancellationToken cancellation)
    {
        double fastest = response.Poles.Max(pole => pole.Magnitude), low = 0;
        double[] cuts =
            [0, .. response.Poles.Select(pole => pole.Imaginary).Where(part => part > 0).Order(), 2 * fastest, double.PositiveInfinity];
        (double At, double Gain)[] nodes = Array.ConvertAll(cuts, Node);
        var open = new PriorityQueue<Band, double>();
        for (int i = 1; i < nodes.Length; i++)
            Add(nodes[i - 1], nodes[i]);

        List<Band> left = [];
        for (int count = 0; open.TryDequeue(out Band band, out _) && !(band.High < low); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (count > MaxBands || double.IsNaN(band.High + low))
                return null;

            double middle = double.IsFinite(band.To.At) ? (band.From.At + band.To.At) / 2 : 4 * band.From.At;
            if (band.IsSettled || middle > Beyond * fastest || middle <= band.From.At || middle >= band.To.At)
            {
                left.Add(band);
                continue;
            }

            var node = Node(middle);
            Add(band.From, node);
            Add(node, band.To);
        }

        left.RemoveAll(band => band.High < low);
        return left.Count == 0 ? null : (left.Min(band => band.From.At), left.Max(band => band.To.At), low, left.Max(band => band.High));

        (double, double) Node(double frequency)
        {
            double gain = response.Gain(frequency);
            if (!(gain <= low) && double.IsFinite(frequency))
                low = Math.Max(low, gain - response.On(frequency, frequency).Error);
            return (frequency, gain);
        }

        // The largest singular value is convex, so on a chord it is largest at an end.
        void Add((double At, double Gain) from, (double At, double Gain) to)
        {
            var (error, spread, _, _) = response.On(from.At, to.At);
            double high = Math.Max(from.Gain, to.Gain) + spread + error;
            open.Enqueue(new(from, to, high, spread <= error && error <= 2 * response.On(from.At, from.At).Error), -high);
        }
    }

    /// <summary>It is settled when halving it could hardly lower its bound.</summary>
    private readonly record struct Band((double At, double Gain) From, (double At, double Gain) To, double High, bool IsSettled);
}
