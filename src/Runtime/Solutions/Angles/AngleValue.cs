using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Scalars;
using static Rootsmith.Integers.LongArithmetic;

namespace Rootsmith.Solutions;

/// <summary>
/// The radians of an angle, in the form that rounding and printing take. Unlike other <see cref="ExactReal"/> values it is not algebraic,
/// unless it is 0 (Lindemann's theorem). So it never equals another rational, and rounding it always ends.
/// </summary>
internal sealed class AngleValue(ExactReal cos, ExactReal sin) : ExactReal
{
    // Each turn below costs a few bits, and there are a few dozen at most.
    private const int GuardBits = 64;

    public override bool IsEqualTo(Rational value, WorkContext work) => value.IsZero && sin.Sign(work) == 0 && cos.Sign(work) > 0;

    public override ExactReal Resolve(WorkContext work) => throw new NotSupportedException("An angle is not an algebraic number.");

    /// <summary>
    /// Turns the point (cos, sin) to the positive real axis, and adds up the turns. Each is by atan(p/2^k), where the fraction is
    /// the start of the tangent that is left, and k doubles. So long fractions are small, and their series short.
    /// </summary>
    protected override Ball? Compute(int bits, WorkContext work)
    {
        int precision = bits + GuardBits, side = sin.Sign(work) < 0 ? -1 : 1;
        Ball x = cos.Enclose(precision, work), y = sin.Enclose(precision, work), angle = default;

        // Steps of atan(1/2) = 0.46 bring the tangent below 0.4 in size, without passing the axis by more than that.
        int steps = 0;
        for (; side * y.ToDouble() > 0.4 * x.ToDouble(); steps++)
            Turn(side, 1);
        if (steps > 0)
            angle = Ball.Exact(side * steps) * Arctangent(1, 1, precision, work);

        for (int k = 8; ; k *= 2)
        {
            // atan(u) differs from u by less than |u|^3.
            Ball tangent = y.Divide(x, precision);
            if (y.IsZero || 3 * tangent.Ceiling < -precision)
                return y.IsZero ? angle : angle + tangent.Widen(Math.Max(3 * tangent.Ceiling, tangent.Ceiling - precision));
            BigInteger p = tangent.Middle >> (int)(-tangent.Exponent - k);
            Turn(p, k);
            angle += Arctangent(p, k, precision, work);
        }

        // Multiplies x + y i by 1 - (p/2^k) i.
        void Turn(BigInteger p, int k)
        {
            var slope = Ball.Exact(p, -k);
            (x, y) = ((x + (slope * y)).Truncate(precision), (y - (slope * x)).Truncate(precision));
        }
    }

    /// <summary>atan(t) for t = p/2^k of size 1/2 at most. The series alternates, so it errs by less than its first omitted term.</summary>
    private static Ball Arctangent(BigInteger p, int k, int bits, WorkContext work)
    {
        if (p.IsZero)
            return default;
        int bitsPerFactor = (int)Math.Max(k - BigInteger.Abs(p).GetBitLength(), 1), terms = (bits / (2 * bitsPerFactor)) + 1;
        var (_, divisor, sum) = Series(-p * p, 2 * k, 0, terms, work);
        return Ball.Exact(p * sum, -k - (2L * k * terms)).Divide(Ball.Exact(divisor), bits).Widen(-bits);
    }

    /// <summary>
    /// With r = ratio/2^shift, the sum of r^(n - from)/(2n + 1) for from ≤ n &lt; to is Sum/(Divisor · 2^(shift (to - from))), and Power is
    /// ratio^(to - from). Splitting in halves keeps the operands of each product equally long.
    /// </summary>
    private static (BigInteger Power, BigInteger Divisor, BigInteger Sum) Series(
        BigInteger ratio, int shift, int from, int to, WorkContext work)
    {
        if (to - from == 1)
            return (ratio, (2 * from) + 1, BigInteger.One << shift);
        work.ThrowIfCancelled();
        int middle = (from + to) / 2;
        var (left, right) = (Series(ratio, shift, from, middle, work), Series(ratio, shift, middle, to, work));
        BigInteger sum = (Multiply(left.Sum, right.Divisor) << (shift * (to - middle)))
            + Multiply(Multiply(left.Power, left.Divisor), right.Sum);
        return (Multiply(left.Power, right.Power), Multiply(left.Divisor, right.Divisor), sum);
    }
}
