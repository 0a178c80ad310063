using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// A real algebraic number, known by enclosures that shrink and by an exact test for equality with a rational. If the number differs
/// from a rational, a small enough enclosure shows on which side it lies. If they are equal none does, and the exact test is needed.
/// </summary>
internal abstract class ExactReal
{
    /// <summary>Enough to round to a double at the first attempt, as a rule.</summary>
    public const int FirstBits = RealRoot.FirstBits;

    private volatile Approximation? _known;

    /// <summary>The precision from which the exact test is likely to cost less than more bits.</summary>
    protected virtual int ProofBits => FirstBits;

    public abstract bool IsEqualTo(Rational value, WorkContext work);

    /// <summary>The same number as a <see cref="RationalReal"/> or a <see cref="FieldElement"/>.</summary>
    public abstract ExactReal Resolve(WorkContext work);

    /// <summary>An enclosure from arithmetic with this many bits, or null when they are too few to give one.</summary>
    public Ball? Approximate(int bits, WorkContext work)
    {
        work.ThrowIfCancelled();
        var known = _known;
        return (known?.Bits >= bits ? known : _known = new(bits, Compute(bits, work))).Ball;
    }

    /// <summary>An enclosure whose radius is below 2^-accuracy of its size; for zero, zero itself.</summary>
    public Ball Enclose(int accuracy, WorkContext work)
    {
        // The 16 and the 32 are spare bits, which make it likely that the next enclosure is good enough.
        bool tested = false;
        for (int bits = Math.Max(FirstBits, checked(accuracy + 16)); ;)
        {
            var ball = Approximate(bits, work);
            if (ball?.Accuracy >= accuracy)
                return ball.Value;
            if (ball is { Sign: not 0 } wide)
            {
                bits = checked(Math.Max(bits, _known!.Bits) + (int)(accuracy - wide.Accuracy) + 32);
                continue;
            }

            if (!tested && (tested = bits >= ProofBits) && IsEqualTo(Rational.Zero, work))
            {
                _known = new(int.MaxValue, default(Ball));
                return default;
            }

            bits = checked(2 * bits);
        }
    }

    public int Sign(WorkContext work) => Enclose(1, work).Sign;

    public int CompareTo(Rational value, WorkContext work)
    {
        if (value.IsZero)
            return Sign(work);
        bool tested = false;
        for (int bits = FirstBits; ; bits = checked(2 * bits))
        {
            if (Approximate(bits, work) - Ball.FromRational(value, bits) is { Sign: not 0 } difference)
                return difference.Sign;
            if (!tested && (tested = bits >= ProofBits) && IsEqualTo(value, work))
                return 0;
        }
    }

    public virtual double ToDouble(WorkContext work) => Rounding.ToDouble(this, work);

    protected bool IsKnownTo(int bits) => _known?.Bits >= bits;

    protected abstract Ball? Compute(int bits, WorkContext work);

    private sealed record Approximation(int Bits, Ball? Ball);
}
