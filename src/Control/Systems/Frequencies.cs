using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>
/// Turns the variables t and x = t² of a <see cref="FrequencyResponse"/> into rad/s. A null sample time is continuous time.
/// </summary>
internal static class Frequencies
{
    public static Ball Of(Ball t, double? sampleTime) => sampleTime is { } time && !t.IsZero
        ? Elementary.Angle(t, Ball.Exact(1)).Scale(1).Divide(Ball.From(time), Elementary.Bits)
        : t;

    public static Ball Nyquist(double sampleTime) => Elementary.Pi.Divide(Ball.From(sampleTime), Elementary.Bits);

    /// <summary>The frequency at which t is infinite.</summary>
    public static double End(double? sampleTime) => sampleTime is { } time ? Round(Nyquist(time)) : double.PositiveInfinity;

    /// <summary>The double for a ball that comes from accurate ones by a few products, quotients, roots and angles.</summary>
    public static double Round(Ball value)
    {
        Invariants.Assert(new BigBall(value).IsTight);
        return Precision.Round(new BigBall(value));
    }

    /// <summary>The positive roots of a square-free polynomial, ascending.</summary>
    public static List<RealRoot> PositiveRoots(IntegerPolynomial f, WorkContext work)
    {
        // The slope has one sign on an enclosure, and the opposite one at the next root. So the enclosures do not overlap.
        List<RealRoot> roots = f.Degree < 1 ? [] : RealRoot.FindAll(new(f), work);
        return [.. roots.Where(root => Enclose(root).Sign > 0).OrderBy(root => Enclose(root).ToRational())];

        Ball Enclose(RealRoot root) => root.Enclose(Elementary.Bits, work).Root;
    }
}
