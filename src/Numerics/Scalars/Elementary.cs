using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>Square roots and angles of balls, with enough bits to round the result to a double.</summary>
internal static class Elementary
{
    /// <summary>The relative accuracy to ask of an argument. Results keep all but a few of these bits, and a double needs 55.</summary>
    public const int Bits = 96;

    public static Ball Pi { get; } = Arctangent(Ball.Exact(1)).Scale(2);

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

    /// <summary>The angle of the point (x, y), between -π and π. The ball y must not hold zero.</summary>
    public static Ball Angle(Ball y, Ball x)
    {
        Invariants.Assert(y.Sign != 0);
        Ball halfTurn = y.Sign > 0 ? Pi : -Pi;
        if (x.Log2Size <= y.Log2Size)
            return halfTurn.Scale(-1) - (x.IsZero ? x : Arctangent(x.Divide(y, Bits)));

        Ball angle = Arctangent(y.Divide(x, Bits));
        return x.Sign > 0 ? angle : halfTurn + angle;
    }

    // Euler's series, for |t| up to about 1. Each term is the one before times less than t² / (1 + t²), which is about 1/2 at most,
    // so the terms that are left out add up to less than twice the last one.
    private static Ball Arctangent(Ball t)
    {
        Ball square = t * t, divisor = Ball.Exact(1) + square, ratio = square.Divide(divisor, Bits);
        Ball term = t.Divide(divisor, Bits), sum = term;
        long negligible = term.Ceiling - Bits;
        for (int k = 2; term.Ceiling > negligible; k += 2)
        {
            term = (term * ratio * Ball.Exact(k)).Divide(Ball.Exact(k + 1), Bits);
            sum += term;
        }

        return sum.Widen(term.Ceiling + 1);
    }
}
