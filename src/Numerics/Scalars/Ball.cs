using Rootsmith.Basics;
using Rootsmith.Integers;

namespace Rootsmith.Scalars;

/// <summary>
/// The interval (Middle ± Radius) · 2^Exponent. Each operation encloses every result that its operands allow, and drops the bits
/// that the radius has made meaningless.
/// </summary>
internal readonly struct Ball
{
    // A radius is short, so that it fits a long with room for sums. A longer one would only describe its own error more finely.
    private const int RadiusBits = 30;

    // Far outside any real exponent, yet safe to add to one.
    private const long Unbounded = 1L << 50;

    public Ball(BigInteger middle, BigInteger radius, long exponent)
    {
        Invariants.Assert(radius.Sign >= 0);

        // Shifting drops less than one unit from the middle, and less than one from the radius.
        int excess = (int)radius.GetBitLength() - RadiusBits;
        (Middle, Radius, Exponent) = excess > 0
            ? (middle >> excess, (long)(radius >> excess) + 2, exponent + excess)
            : (middle, (long)radius, exponent);
    }

    private Ball(BigInteger middle, long radius, long exponent, int shift) =>
        (Middle, Radius, Exponent) = (shift == 0 ? middle : middle << shift, radius << shift, exponent);

    public BigInteger Middle { get; }

    public long Radius { get; }

    public long Exponent { get; }

    public Ball Centre => Exact(Middle, Exponent);

    public Ball Lower => Exact(Middle - Radius, Exponent);

    public Ball Upper => Exact(Middle + Radius, Exponent);

    /// <summary>The sign that all its points share, or 0 when it holds zero.</summary>
    public int Sign => Middle > Radius ? 1 : Middle < -Radius ? -1 : 0;

    public bool IsZero => Middle.IsZero && Radius == 0;

    /// <summary>No point is larger in size than 2^Ceiling.</summary>
    public long Ceiling => IsZero ? -Unbounded : Reach.GetBitLength() + Exponent;

    /// <summary>No point is smaller in size than 2^Floor.</summary>
    public long Floor => Sign == 0 ? -Unbounded : (BigInteger.Abs(Middle) - Radius).GetBitLength() - 1 + Exponent;

    /// <summary>The radius is at most 2^Error.</summary>
    public long Error => Radius == 0 ? -Unbounded : long.Log2(Radius) + 1 + Exponent;

    /// <summary>The radius is at most 2^-Accuracy times the size of any point.</summary>
    public long Accuracy => Radius == 0 ? Unbounded : Floor - Error;

    /// <summary>An upper bound on the logarithm of the size, tighter than <see cref="Ceiling"/>. The 1e-6 covers its rounding.</summary>
    public double Log2Size => IsZero ? -Unbounded : (BigInteger.Log(Reach) / Math.Log(2)) + Exponent + 1e-6;

    private BigInteger Reach => Radius == 0 ? BigInteger.Abs(Middle) : BigInteger.Abs(Middle) + Radius;

    public static Ball operator -(Ball value) => new(-value.Middle, value.Radius, value.Exponent, 0);

    public static Ball operator -(Ball left, Ball right) => left + -right;

    public static Ball operator +(Ball left, Ball right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        long exponent = Math.Max(Math.Min(left.Exponent, right.Exponent), Math.Max(left.Error, right.Error) - RadiusBits);
        (left, right) = (left.At(exponent), right.At(exponent));
        return new(left.Middle + right.Middle, left.Radius + right.Radius, exponent);
    }

    public static Ball operator *(Ball left, Ball right) => new(
        LongArithmetic.Multiply(left.Middle, right.Middle),
        (right.Radius == 0 ? 0 : left.Reach * right.Radius) + (left.Radius == 0 ? 0 : BigInteger.Abs(right.Middle) * left.Radius),
        left.Exponent + right.Exponent);

    public static Ball Exact(BigInteger value, long exponent = 0) => new(value, 0, exponent, 0);

    public static Ball FromRational(Rational value, long bits) => Exact(value.Numerator).Divide(Exact(value.Denominator), bits);

    /// <summary>The exact value of a finite double.</summary>
    public static Ball From(double value)
    {
        Invariants.Assert(double.IsFinite(value));
        if (value == 0)
            return default;

        // Without its trailing zeros a round number stays short in exact products.
        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return Exact(mantissa >> zeros, exponent + zeros);
    }

    /// <summary>The quotient to about this many bits.</summary>
    /// <exception cref="DivideByZeroException">The divisor holds zero, so that no ball holds all the quotients.</exception>
    public Ball Divide(Ball divisor, long bits) =>
        TryDivide(divisor, bits) ?? throw new DivideByZeroException("The divisor is an interval that holds zero.");

    /// <summary>The quotient to about this many bits, or null when the divisor holds zero.</summary>
    public Ball? TryDivide(Ball divisor, long bits)
    {
        if (divisor.Sign == 0)
            return null;

        // Truncation widens a ball, and so may take in zero.
        var (top, bottom) = (Truncate(bits + 8), divisor.Truncate(bits + 8));
        if (bottom.Sign == 0)
            bottom = divisor;

        // With q for the quotient of the middles, every quotient is within (r_top + |q| r_bottom) / (|bottom| - r_bottom) of q.
        // The 1 and the 2 cover the rounding of the two divisions.
        int shift = checked((int)Math.Max(bits + 2 + bottom.Middle.GetBitLength() - top.Middle.GetBitLength(), 0));
        var quotient = LongArithmetic.Divide(top.Middle << shift, bottom.Middle);
        var spread = ((BigInteger)top.Radius << shift) + ((BigInteger.Abs(quotient) + 1) * bottom.Radius);
        return new Ball(quotient, (spread / (BigInteger.Abs(bottom.Middle) - bottom.Radius)) + 2, top.Exponent - bottom.Exponent - shift);
    }

    /// <summary>The ball times 2^exponent.</summary>
    public Ball Scale(long exponent) => new(Middle, Radius, Exponent + exponent, 0);

    /// <summary>Adds 2^error to the radius.</summary>
    public Ball Widen(long error) => this + new Ball(0, 1, error);

    /// <summary>Keeps this many bits of the middle, and widens the ball by what is dropped.</summary>
    public Ball Truncate(long bits) => DropBelow(Exponent + Middle.GetBitLength() - bits);

    /// <summary>Drops the bits below 2^exponent, and widens the ball by them.</summary>
    public Ball DropBelow(long exponent) => exponent > Exponent && !IsZero ? At(exponent) : this;

    /// <summary>True only if all its points are below all those of the other.</summary>
    public bool IsBelow(Ball other) => (other - this).Sign > 0;

    /// <summary>The middle as a fraction.</summary>
    public Rational ToRational()
    {
        if (Exponent >= 0 || Middle.IsZero)
            return Middle.IsZero ? Rational.Zero : Middle << checked((int)Exponent);
        int twos = (int)Math.Min((long)BigInteger.TrailingZeroCount(Middle), -Exponent);
        return Rational.Coprime(Middle >> twos, BigInteger.One << checked((int)(-Exponent - twos)));
    }

    /// <summary>The middle, near enough for an estimate.</summary>
    public double ToDouble()
    {
        // A long holds 62 bits, and an exponent of 4096 overflows any double.
        var head = Centre.Truncate(62);
        return Math.ScaleB((long)head.Middle, (int)Math.Clamp(head.Exponent, -4096, 4096));
    }

    // The same ball, written with another exponent.
    private Ball At(long exponent)
    {
        if (exponent <= Exponent)
        {
            int up = checked((int)(Exponent - exponent));
            Invariants.Assert(Radius == 0 || long.Log2(Radius) + up <= RadiusBits + 1);
            return new(Middle, Radius, exponent, up);
        }

        int down = (int)Math.Min(exponent - Exponent, int.MaxValue);
        return new(Middle >> down, (Radius >> Math.Min(down, 63)) + 2, exponent, 0);
    }
}
