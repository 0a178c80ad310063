using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>
/// The change of variable x = c (1 + y) for an exact c. Near k roots that agree with c in b bits, the terms of a polynomial in x cancel to
/// k b bits, and every evaluation would need that precision. Rewriting it in y does the cancelling once, and exactly.
/// </summary>
internal sealed class Zoom(Ball centre)
{
    private readonly ConditionalWeakTable<BallPolynomial, Rewritten> _rewritten = [];
    private readonly List<BigInteger> _powers = [1];
    private readonly Lock _gate = new();

    /// <summary>The same around -c.</summary>
    public Zoom Opposite => field ??= new(-centre) { Original = this };

    public Ball Centre => centre;

    private Zoom? Original { get; init; }

    /// <summary>The point x for this y.</summary>
    public Ball ToOuter(Ball y) => centre + (centre * y);

    /// <summary>The polynomial in y. It is computed once, for all the roots near c.</summary>
    public Rewritten Rewrite(BallPolynomial polynomial, WorkContext work)
    {
        // An even or odd polynomial looks the same around -c as around c, up to its sign.
        if (Original is not null && polynomial.HasParity)
        {
            Rewritten mirrored = Original.Rewrite(polynomial, work);
            return polynomial.IsOdd ? mirrored with { Factor = -mirrored.Factor } : mirrored;
        }

        lock (_gate)
            return _rewritten.GetValue(polynomial, key => Compute(key.Exact, work));
    }

    // With c = m 2^e, coefficient i is multiplied by m^i 2^(e i). The least of those powers of two is kept apart.
    private Rewritten Compute(IntegerPolynomial f, WorkContext work)
    {
        Invariants.Assert(centre.Radius == 0 && !centre.IsZero);
        long exponent = Math.Min(centre.Exponent, 0) * Math.Max(f.Degree, 0);

        // The shift adds each coefficient to half of the others, some four words of 32 bits to a step.
        work.Meter?.Charge((long)f.Length * f.Length / 8 * Words(f));
        var scaled = new BigInteger[f.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            work.ThrowIfCancelled();
            if (i == _powers.Count)
                _powers.Add(LongArithmetic.Multiply(_powers[i - 1], centre.Middle));
            scaled[i] = LongArithmetic.Multiply(f[i], _powers[i]) << checked((int)((centre.Exponent * i) - exponent));
        }

        return new(new(TaylorShift.ByOne(scaled, work.Cancellation)), Ball.Exact(1, exponent));
    }

    // A bound on the length of the rewritten coefficients.
    private long Words(IntegerPolynomial f) =>
        1 + ((f.Max(LongArithmetic.Bits) + (f.Length * (centre.Middle.GetBitLength() + Math.Abs(centre.Ceiling)))) / 32);

    /// <summary>The polynomial in x equals Factor times Local in y. The factor is a power of two, or the negative of one.</summary>
    internal sealed record Rewritten(BallPolynomial Local, Ball Factor);
}
