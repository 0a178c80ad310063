using Rootsmith.Basics;
using static Rootsmith.Integers.LongArithmetic;

namespace Rootsmith.Scalars;

/// <summary>Square roots and angles of balls. By default they have enough bits to round the result to a double.</summary>
internal static class Elementary
{
    /// <summary>The relative accuracy to ask of an argument. Results keep all but a few of these bits, and a double needs 55.</summary>
    public const int Bits = 96;

    /// <summary>Each turn in <see cref="Angle"/> costs a few bits, and there are a few dozen at most.</summary>
    public const int GuardBits = 64;

    public static Ball Pi { get; } = Angle(default, Ball.Exact(-1));

    /// <summary>Only for a ball that is positive, or exactly zero.</summary>
    public static Ball SquareRoot(Ball value, long bits = Bits)
    {
        Invariants.Assert(value.Sign > 0 || value.IsZero);
        if (value.IsZero)
            return value;

        // Each step of Heron's rule doubles the 53 bits of the start. The root lies between any guess and value / guess.
        long half = value.Ceiling / 2;
        Ball guess = Ball.From(Math.Sqrt(value.Scale(-2 * half).ToDouble())).Scale(half);
        for (long known = Bits / 2; known < bits; known *= 2)
            guess = (guess + value.Centre.Divide(guess, 4 * known)).Scale(-1).Centre;
        return guess.Widen((value.Divide(guess, 2 * bits) - guess).Ceiling);
    }

    /// <summary>exp(iθ) for an exact θ, to about this many bits: Taylor's series for a part of the angle, and then squarings.</summary>
    public static ComplexBall OnUnitCircle(Ball angle, long bits)
    {
        if (angle.IsZero)
            return new(Ball.Exact(1), default);

        // Below 2^-8 the terms fall so fast that those left out add up to less than the last one. A squaring loses two bits at most.
        long halvings = Math.Max(angle.Ceiling + 8, 0), working = bits + 2 * halvings;
        Ball small = angle.Scale(-halvings), term = Ball.Exact(1);
        Ball[] parts = [term, default];
        for (int k = 1; term.Ceiling > small.Ceiling - working; k++)
        {
            term = (term * small).Divide(Ball.Exact(k % 2 == 0 ? -k : k), working);
            parts[k % 2] += term;
        }

        ComplexBall point = new ComplexBall(parts[0], parts[1]).Widen(term.Ceiling);
        for (; halvings > 0; halvings--)
            point = (point * point).Truncate(working);
        return point;
    }

    /// <summary>
    /// The angle of the point (x, y), between -π and π. A ball y that holds zero must stand for a number that is not negative.
    /// It turns the point to the positive real axis, and adds up the turns. Each is by atan(p/2^k), where the fraction is the start of the
    /// tangent that is left, and k doubles. So long fractions are small, and their series short.
    /// </summary>
    /// <remarks>Both balls must be accurate to <paramref name="bits"/>, relative to the larger.</remarks>
    public static Ball Angle(Ball y, Ball x, int bits = Bits, CancellationToken cancellation = default)
    {
        int precision = bits + GuardBits, side = y.Sign < 0 ? -1 : 1;
        long size = Math.Max(x.Ceiling, y.Ceiling);
        Invariants.Assert(Math.Max(x.Error, y.Error) < size - precision / 3);
        (x, y) = (x.Scale(-size), y.Scale(-size));
        Ball angle = default;

        // Steps of atan(1/2) = 0.46 bring the tangent below 0.4 in size, without passing the axis by more than that.
        int steps = 0;
        for (; side * y.ToDouble() > 0.4 * x.ToDouble(); steps++)
            Turn(side, 1);
        if (steps > 0)
            angle = Ball.Exact(side * steps) * Arctangent(1, 1, precision, cancellation);

        for (int k = 8; ; k *= 2)
        {
            // atan(u) differs from u by less than |u|^3.
            Ball tangent = y.Divide(x, precision);
            if (y.IsZero || 3 * tangent.Ceiling < -precision)
                return y.IsZero ? angle : angle + tangent.Widen(Math.Max(3 * tangent.Ceiling, tangent.Ceiling - precision));
            BigInteger p = tangent.Middle >> (int)(-tangent.Exponent - k);
            Turn(p, k);
            angle += Arctangent(p, k, precision, cancellation);
        }

        // Multiplies x + y i by 1 - (p/2^k) i.
        void Turn(BigInteger p, int k)
        {
            var slope = Ball.Exact(p, -k);
            (x, y) = ((x + (slope * y)).Truncate(precision), (y - (slope * x)).Truncate(precision));
        }
    }

    /// <summary>atan(t) for t = p/2^k of size 1/2 at most. The series alternates, so it errs by less than its first omitted term.</summary>
    private static Ball Arctangent(BigInteger p, int k, int bits, CancellationToken cancellation)
    {
        if (p.IsZero)
            return default;
        int bitsPerFactor = (int)Math.Max(k - BigInteger.Abs(p).GetBitLength(), 1), terms = (bits / (2 * bitsPerFactor)) + 1;
        var (_, divisor, sum) = Series(-p * p, 2 * k, 0, terms, cancellation);
        return Ball.Exact(p * sum, -k - (2L * k * terms)).Divide(Ball.Exact(divisor), bits).Widen(-bits);
    }

    /// <summary>
    /// With r = ratio/2^shift, the sum of r^(n - from)/(2n + 1) for from ≤ n &lt; to is Sum/(Divisor · 2^(shift (to - from))), and Power is
    /// ratio^(to - from). Splitting in halves keeps the operands of each product equally long.
    /// </summary>
    private static (BigInteger Power, BigInteger Divisor, BigInteger Sum) Series(
        BigInteger ratio, int shift, int from, int to, CancellationToken cancellation)
    {
        if (to - from == 1)
            return (ratio, (2 * from) + 1, BigInteger.One << shift);
        cancellation.ThrowIfCancellationRequested();
        int middle = (from + to) / 2;
        var (left, right) = (Series(ratio, shift, from, middle, cancellation), Series(ratio, shift, middle, to, cancellation));
        BigInteger sum = (Multiply(left.Sum, right.Divisor) << (shift * (to - middle)))
            + Multiply(Multiply(left.Power, left.Divisor), right.Sum);
        return (Multiply(left.Power, right.Power), Multiply(left.Divisor, right.Divisor), sum);
    }
}
