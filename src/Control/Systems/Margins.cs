using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;
using static Rootsmith.Control.Systems.Frequencies;

namespace Rootsmith.Control.Systems;

/// <summary>
/// Margins and the peak gain, from the real roots of the polynomials of a <see cref="FrequencyResponse"/>. A curve that only touches the
/// axis or the unit circle gives a double root, so it is found like any other. Lists ascend by frequency, which is in rad/s.
/// </summary>
internal sealed class Margins(FrequencyResponse response, WorkContext work)
{
    /// <summary>Peaks that agree to this many bits count as equal, since no precision tells apart those of a comb filter.</summary>
    public const int TieBits = 1024;

    private const int HalfTurn = 180, Bits = Elementary.Bits;

    private bool IsSampled => response.SampleTime is not null;

    private double EndFrequency => End(response.SampleTime);

    public List<(double Frequency, double Value)> Gain()
    {
        if (response.Imaginary.IsZero)
        {
            return IsSomewhereNegative(response.Real)
                ? throw Refusal.NoLoopFigure("The gain margins form no list: the loop is real and negative on a whole band of frequencies.")
                : [];
        }

        List<(double, double)> margins = [];
        if (response.AtRest.IsNegative)
            margins.Add((0, AtEnd(response.AtRest)));

        // Where the real part vanishes as well, L has a zero or a pole on the boundary.
        BallPolynomial real = new(response.Real), below = new(response.Below);
        foreach (RealRoot root in PositiveRoots(Without(response.Imaginary, response.Real), work))
        {
            if (Evaluate(real, root) is { Sign: < 0 } value)
                margins.Add((Round(Frequency(root)), Round(Evaluate(below, root).Divide(-value, Bits))));
        }

        if (IsSampled && response.AtEnd.IsNegative)
            margins.Add((EndFrequency, AtEnd(response.AtEnd)));
        return margins;

        static double AtEnd(EndValue end) => Round(Ball.Exact(-end.Denominator).Divide(Ball.Exact(end.Numerator), Bits));
    }

    public List<(double Frequency, double Value)> Phase()
    {
        // The exact angle is above -180. Where it rounds to that, the next double is within an ulp of it too.
        static double Degrees(Ball angle) =>
            angle.IsZero ? 0 : Math.Max(Round((angle * Ball.Exact(HalfTurn)).Divide(Elementary.Pi, Bits)), Math.BitIncrement(-HalfTurn));
        return Crossovers().ConvertAll(crossover => (Round(crossover.Frequency), Degrees(crossover.Angle)));
    }

    /// <summary>For a loop that is stable when closed: the least delay that turns L to -1, and the frequency at which it does.</summary>
    public (double Frequency, double Value) Delay()
    {
        // If a continuous L does not end up inside the unit circle, the shortest delay winds it round -1 at high frequencies.
        if (!IsSampled && BigInteger.Abs(response.AtEnd.Numerator) >= BigInteger.Abs(response.AtEnd.Denominator))
            return (double.PositiveInfinity, 0);

        static Ball Lag(Ball angle) => angle.Sign < 0 ? angle + Elementary.Pi.Scale(1) : angle;
        var delays = Crossovers().Where(crossover => !crossover.Frequency.IsZero)
            .Select(crossover => (crossover.Frequency, Delay: Lag(crossover.Angle).Divide(crossover.Frequency, Bits)));
        return delays.OrderBy(pair => pair.Delay.ToRational()).Select(pair => (Round(pair.Frequency), Round(pair.Delay)))
            .FirstOrDefault((double.PositiveInfinity, double.PositiveInfinity));
    }

    /// <summary>For a stable loop. Of equally high peaks it gives the one of lowest frequency.</summary>
    public (double Frequency, double Value) Peak()
    {
        IntegerPolynomial slope = response.Above.Derivative().Multiply(response.Below, work.Cancellation)
            - response.Above.Multiply(response.Below.Derivative(), work.Cancellation);

        // A zero of L on the boundary is a stationary point too, but never the highest. The two ends stand first and last.
        List<RealRoot> roots = slope.IsZero ? [] : PositiveRoots(Without(slope, response.Above), work);
        BallPolynomial above = new(response.Above), below = new(response.Below);
        int[] candidates = [.. Enumerable.Range(-1, roots.Count + 2)];
        for (int bits = Bits; ; bits *= 2)
        {
            Ball[] squares = Array.ConvertAll(candidates, i => i < 0 || i == roots.Count
                ? Square(i < 0 ? response.AtRest : response.AtEnd, bits)
                : Evaluate(above, roots[i], bits).Divide(Evaluate(below, roots[i], bits), bits));
            Ball highest = squares.Aggregate((best, next) => best.Lower.IsBelow(next.Lower) ? next : best);
            candidates = [.. candidates.Where((_, i) => !squares[i].IsBelow(highest))];
            if (candidates.Length == 1 || bits >= TieBits)
            {
                int first = candidates[0];
                double frequency = first < 0 ? 0 : first == roots.Count ? EndFrequency : Round(Frequency(roots[first]));
                return (frequency, Round(Elementary.SquareRoot(highest)));
            }
        }

        static Ball Square(EndValue end, int bits) => end.Numerator.IsZero
            ? default
            : Ball.Exact(end.Numerator * end.Numerator).Divide(Ball.Exact(end.Denominator * end.Denominator), bits);
    }

    /// <summary>The frequencies at which |L| = 1, and the argument of -L at each, in radians.</summary>
    private List<(Ball Frequency, Ball Angle)> Crossovers()
    {
        IntegerPolynomial difference = response.Above - response.Below;
        if (difference.IsZero)
            throw Refusal.NoLoopFigure("The phase margins form no list: the gain of the loop is 1 at every frequency.");

        List<(Ball, Ball)> crossovers = [];
        if (response.AtRest.HasSizeOne)
            crossovers.Add((default, RealAngle(response.AtRest.IsNegative)));

        // Each root belongs to one of two factors. At those of the first L is real, and so it is 1 or -1.
        IntegerPolynomial crossings = SquareFree.Part(difference, work);
        var (common, rest, _) = IntegerGcd.WithCofactors(crossings, response.Imaginary, work);
        BallPolynomial real = new(response.Real), imaginary = new(response.Imaginary);
        var whereReal = new LevelSet(Rational.Zero, new(common), new(rest));
        foreach (RealRoot root in PositiveRoots(crossings, work))
        {
            bool isReal = whereReal.Contains((factor, bits) => root.Evaluate(factor, bits, work).Sign != 0);
            crossovers.Add((Frequency(root), isReal ? RealAngle(Evaluate(real, root).Sign < 0) : Angle(root, real, imaginary)));
        }

        if (response.SampleTime is { } time && response.AtEnd.HasSizeOne)
            crossovers.Add((Nyquist(time), RealAngle(response.AtEnd.IsNegative)));
        return crossovers;

        static Ball RealAngle(bool isNegative) => isNegative ? default : Elementary.Pi;
    }

    /// <summary>The square-free polynomial with the roots of f that are not roots of g.</summary>
    private IntegerPolynomial Without(IntegerPolynomial f, IntegerPolynomial g) =>
        IntegerGcd.WithCofactors(SquareFree.Part(f, work), g, work).Left;

    /// <summary>Whether f is negative at some positive x: either for all large x, or beside a root where it changes sign.</summary>
    private bool IsSomewhereNegative(IntegerPolynomial f) => !f.IsZero
        && (f.Leading.Sign < 0
            || SquareFree.Factors(f, work).Exists(part => part.Multiplicity % 2 == 1 && PositiveRoots(part.Factor, work).Count > 0));

    /// <summary>The argument of -L at a root where L is not real.</summary>
    private Ball Angle(RealRoot root, BallPolynomial real, BallPolynomial imaginary)
    {
        // The real part may be exactly zero, so it is enough that it be accurate beside the imaginary part.
        Ball y = Elementary.SquareRoot(Enclose(root)) * Evaluate(imaginary, root);
        Ball x = Evaluate(real, root, value => value.Error <= Math.Max(value.Floor, y.Floor) - Bits);
        return Elementary.Angle(-y, -x);
    }

    private Ball Frequency(RealRoot root) => Of(Elementary.SquareRoot(Enclose(root)), response.SampleTime);

    private Ball Enclose(RealRoot root) => root.Enclose(Bits, work).Root;

    /// <summary>The value of a polynomial at a root where it is not zero, to this many bits.</summary>
    private Ball Evaluate(BallPolynomial f, RealRoot root, int bits = Bits) => Evaluate(f, root, value => value.Accuracy >= bits);

    private Ball Evaluate(BallPolynomial f, RealRoot root, Func<Ball, bool> isEnough)
    {
        for (int bits = 2 * Bits; ; bits *= 2)
        {
            work.ThrowIfCancelled();
            if (root.Evaluate(f, bits, work) is var value && isEnough(value))
                return value;
        }
    }
}
