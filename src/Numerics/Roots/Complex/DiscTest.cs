using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Counts the roots in a small disc without finding any others, by Pellet's test. Write the polynomial as a sum of terms a[k] (z - c)^k. If
/// term k is larger on the rim of a disc around c than all others together, the disc holds exactly k roots (Rouché's theorem). See Becker,
/// Sagraloff, Sharma and Yap, J. Symb. Comput. 86, 2018.
/// </summary>
internal sealed class DiscTest
{
    /// <summary>A root near the rim lets no term win, so discs up to 2^MaxWidening times as wide are tried too.</summary>
    public const int MaxWidening = 16;

    /// <summary>Newton's method converges from the centre if a disc 2^MarginBits times as wide holds no further root.</summary>
    public const int MarginBits = 4;

    private readonly BallPolynomial _polynomial;
    private readonly ComplexBall _centre;
    private readonly long _radius;

    // Bounds on log2 |a[k]|. The last upper bound stands for the whole rest of the series.
    private readonly List<double> _lower = [], _upper = [];
    private long _precision = RealRoot.FirstBits;
    private int _slopeSign;

    /// <summary>Tests the disc of radius 2^<paramref name="radius"/> around an exact centre.</summary>
    public DiscTest(BallPolynomial polynomial, ComplexBall centre, long radius, in WorkContext work)
    {
        IsMirrored = centre.Imaginary.Sign < 0;
        (_polynomial, _centre, _radius) = (polynomial, IsMirrored ? centre.Conjugate : centre, radius);

        // The terms fall quickly only if the radius is far below the centre's size over the degree. Otherwise nothing is decided.
        if (Widest + polynomial.DegreeBits + MarginBits > centre.Floor)
            return;

        // Once a term stands 16 bits above the rounding errors, more precision would not change the outcome.
        while (Expand(work) + 16 is var clear && !_lower.Where((size, k) => size + (k * radius) > clear).Any())
            _precision *= 2;
    }

    /// <summary>Whether the centre is below the real axis, so that its mirror image is tested.</summary>
    public bool IsMirrored { get; }

    /// <summary>True only if the disc holds no root.</summary>
    public bool IsEmpty => Holds(0, _radius);

    private long Widest => _radius + MaxWidening;

    /// <summary>For a real centre, the only root of this disc or of a wider one; or null if the test shows none.</summary>
    public RealRoot? FindRealRoot()
    {
        if (!_centre.Imaginary.IsZero || RadiusWith(1, margin: 0) is not { } radius)
            return null;
        var (centre, width) = (_centre.Real, Ball.Exact(1, radius));
        return new IntervalRoot(_polynomial, new ExactInterval(centre - width, centre + width, -_slopeSign, checked((int)_precision)));
    }

    /// <summary>The same for a centre off the real axis. If it is below, this is the conjugate of its root.</summary>
    public ComplexRoot? FindUpperRoot() =>
        _centre.Imaginary.Sign > 0 && RadiusWith(1, MarginBits) is { } radius && _centre.Imaginary.Floor > radius + MarginBits
            ? new(_polynomial, _centre, radius, nearest: radius + MarginBits + 1, _precision)
            : null;

    /// <summary>A wider disc with several roots, and no further one in its margin; or null if the test shows none.</summary>
    public (int Count, long Radius)? FindCluster()
    {
        for (int count = 2; count < _lower.Count; count++)
        {
            if (RadiusWith(count, MarginBits) is { } radius)
                return (count, radius);
        }

        return null;
    }

    private long? RadiusWith(int roots, int margin)
    {
        for (long radius = _radius; radius + margin <= Widest; radius++)
        {
            if (Holds(roots, radius) && Holds(roots, radius + margin))
                return radius;
        }

        return null;
    }

    // The others must stay below 0.9 of the term, which leaves room for the rounding of these doubles.
    private bool Holds(int roots, long radius) => roots < _lower.Count
        && _upper.Select((size, k) => k == roots ? 0 : Math.Pow(2, size - _lower[roots] + ((k - roots) * radius))).Sum() < 0.9;

    /// <summary>Bounds the coefficients, and returns the logarithm of the error that each term has on the widest disc.</summary>
    private long Expand(in WorkContext work)
    {
        double reach = _centre.Widen(Widest).Log2Size, factorial = 0;
        long error = _polynomial.Size(reach) - _precision;
        _lower.Clear();
        _upper.Clear();
        BallPolynomial derivative = _polynomial;
        for (int k = 0; ; factorial += Math.Log2(++k))
        {
            // By Taylor's theorem, all terms from k on come to no more than one with the largest value of derivative k on the disc.
            double bound = derivative.Size(reach) - factorial, bits = bound + (k * Widest) - error;
            if (bits <= 0 && k > 1)
            {
                _upper.Add(bound);
                return error;
            }

            ComplexBall value = derivative.Evaluate(_centre, Math.Max((long)bits, RealRoot.FirstBits), work);
            _lower.Add(value.Floor - factorial);
            _upper.Add(value.Log2Size - factorial);
            if (k == 1)
                _slopeSign = value.Real.Sign;

            // The property Derivative would keep all of them in memory. Making one takes about a step for every 4 bits.
            work.Meter?.Charge(derivative.Exact.Sum(coefficient => 32 + (coefficient.GetBitLength() / 4)));
            derivative = new(derivative.Exact.Derivative());
        }
    }
}
