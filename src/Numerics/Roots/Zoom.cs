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
    public Rewritten Rewrite(BallPolynomial polynomial, CancellationToken cancellation)
    {
        // An even or odd polynomial looks the same around -c as around c, up to its sign.
        if (Original is not null && polynomial.HasParity)
        {
            Rewritten mirrored = Original.Rewrite(polynomial, cancellation);
            return polynomial.IsOdd ? mirrored with { Factor = -mirrored.Factor } : mirrored;
        }

        lock (_gate)
            return _rewritten.GetValue(polynomial, key => Compute(key.Exact, cancellation));
    }

    // With c = m 2^e, coefficient i is multiplied by m^i 2^(e i). The least of those powers of two is kept apart.
    private Rewritten Compute(IntegerPolynomial f, CancellationToken cancellation)
    {
        Invariants.Assert(centre.Radius == 0 && !centre.IsZero);
        long exponent = Math.Min(centre.Exponent, 0) * Math.Max(f.Degree, 0);
        var scaled = new BigInteger[f.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (i == _powers.Count)
                _powers.Add(LongArithmetic.Multiply(_powers[i - 1], centre.Middle));
            scaled[i] = LongArithmetic.Multiply(f[i], _powers[i]) << checked((int)((centre.Exponent * i) - exponent));
        }

        return new(new(TaylorShift.ByOne(scaled, cancellation)), Ball.Exact(1, exponent));
    }

    /// <summary>The polynomial in x equals Factor times Local in y. The factor is a power of two, or the negative of one.</summary>
    internal sealed record Rewritten(BallPolynomial Local, Ball Factor);
}
