using Rootsmith.Basics;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>
/// The peak gain of any stable transfer matrix, by the iteration of S. Boyd and V. Balakrishnan, Systems &amp; Control Letters 15 (1990),
/// on exact polynomials. The frequencies at which some singular value equals a level are the roots of a polynomial, and the gains
/// between them give the next level. The peak lies below a level without roots, and between the outermost roots of a lower one.
/// </summary>
internal sealed class LevelSets
{
    // Near an ordinary peak, a level that is 2^-2b below it has roots 2^-b apart.
    private const int FirstBits = 2 * Elementary.Bits;

    // The roots around a peak give its frequency once they agree to this many bits, which leaves a margin over a tight ball.
    private const int NarrowBits = 72;

    // Σ _terms[j](x) μ^j vanishes where μ is the square of a singular value, at the x of a FrequencyResponse.
    private readonly IntegerPolynomial[] _terms;
    private readonly WorkContext _work;
    private readonly int _degree;

    private LevelSets(IntegerPolynomial[] terms, WorkContext work) => (_terms, _work, _degree) = (terms, work, terms[^1].Degree);

    public static (double Frequency, double Value) Peak(TransferMatrix matrix, double? sampleTime, CancellationToken cancellation)
    {
        var (x, square) = new LevelSets(Terms(matrix, sampleTime is not null, cancellation), new(cancellation)).Peak();
        double frequency =
            x is { } place ? Frequencies.Round(Frequencies.Of(Elementary.SquareRoot(place), sampleTime)) : Frequencies.End(sampleTime);
        return (frequency, Frequencies.Round(Elementary.SquareRoot(square)));
    }

    /// <summary>
    /// The coefficients of δ det(μI - G(-s)ᵀ G(s)), where G = N / d and δ is the primitive part of d(s) d(-s). They are found at integer
    /// points s by the recursion of Faddeev and LeVerrier, and interpolated. The poles of a minor of G(-s)ᵀ G(s) are among those of δ, so
    /// each step can be divided by δ, and the numbers do not grow.
    /// </summary>
    private static IntegerPolynomial[] Terms(TransferMatrix matrix, bool isSampled, CancellationToken cancellation)
    {
        int n = matrix.Denominator.Degree, p = matrix.Numerators.GetLength(0), m = matrix.Numerators.GetLength(1), k = Math.Min(p, m);
        IntegerPolynomial OnAxis(IntegerPolynomial f) => isSampled ? BilinearMap.Apply(f, n, cancellation) : f;
        IntegerPolynomial[] numerators = [.. matrix.Numerators.Cast<IntegerPolynomial>().Select(OnAxis)];
        IntegerPolynomial whole = OnAxis(matrix.Denominator), d = whole.PrimitivePart(cancellation);
        long[] nodes = [.. Enumerable.Range(0, 2 * n + 1).Where(s => !d.At(-s).IsZero).Take(n + 1)];
        BigInteger[][] values = Array.ConvertAll(nodes, s =>
        {
            Block<BigFloat> gram = At(-s).Transposed * At(s), step = gram;
            BigInteger[] column = new BigInteger[k + 1];
            BigInteger delta = column[k] = d.At(s) * d.At(-s);
            for (int j = 1; j <= k; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                column[k - j] = -Whole(step.Trace) / j;
                if (j < k)
                    step = (gram * step.PlusDiagonal(Fraction.Integer(column[k - j]))).Map(entry => Fraction.Integer(Whole(entry) / delta));
            }

            return column;
        });

        BigInteger content = whole.Leading / d.Leading;
        return [.. Enumerable.Range(0, k + 1).Select(j => Interpolate(
            Array.ConvertAll(nodes, s => -s * s), Array.ConvertAll(values, column => column[j])) * BigInteger.Pow(content, 2 * j))];

        // The transpose has the same singular values, and the one with fewer columns has the smaller Gram matrix.
        Block<BigFloat> At(long s) => new Block<BigFloat>(p, m, Array.ConvertAll(numerators, f => Fraction.Integer(f.At(s)))) is var value
            && m <= p ? value : value.Transposed;

        static BigInteger Whole(BigFloat integer) => integer.Value.ToRational().Numerator;
    }

    /// <summary>Newton's form. The divided differences of an integer polynomial at integers are integers.</summary>
    private static IntegerPolynomial Interpolate(long[] nodes, BigInteger[] values)
    {
        for (int order = 1; order < nodes.Length; order++)
        {
            for (int i = nodes.Length - 1; i >= order; i--)
                values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
        }

        IntegerPolynomial sum = default;
        for (int i = nodes.Length - 1; i >= 0; i--)
            sum = sum.TimesPower(1) - sum * (BigInteger)nodes[i] + [values[i]];
        return sum;
    }

    /// <summary>Σ terms[j] at^j for an exact ball, times a power of two that leaves integers.</summary>
    private static IntegerPolynomial Substitute(IntegerPolynomial[] terms, Ball at)
    {
        Rational point = at.ToRational();
        IntegerPolynomial sum = default;
        BigInteger scale = 1;
        for (int j = terms.Length - 1; j >= 0; j--, scale *= point.Denominator)
            sum = sum * point.Numerator + terms[j] * scale;
        return sum;
    }

    private static Ball Higher(Ball first, Ball second) => first.Lower.IsBelow(second.Lower) ? second : first;

    /// <summary>A ball from the first root to the second, or null if they are too far apart to give a frequency.</summary>
    private static Ball? Span(Ball first, Ball second) =>
        first.Widen((second - first).Ceiling) is { Accuracy: >= NarrowBits } span ? span : null;

    /// <summary>The x of the peak, which is null at infinity, and the square of its gain.</summary>
    private (Ball? X, Ball Square) Peak()
    {
        IntegerPolynomial[] byFrequency =
            [.. Enumerable.Range(0, _degree + 1).Select(i => new IntegerPolynomial([.. _terms.Select(f => f[i])]))];
        if (Array.TrueForAll(_terms[..^1], term => term.IsZero))
            return (default(Ball), default);

        // A gain that is not zero everywhere vanishes at no more points than the degree.
        Ball best = Enumerable.Range(1, _degree + 1).Select(x => GainAt(Ball.Exact(x), FirstBits)).First(gain => !gain.IsZero);
        for (int bits = FirstBits; ; bits *= 2)
        {
            Ball atRest = LargestRoot(byFrequency[0], bits), atEnd = LargestRoot(byFrequency[^1], bits);
            best = Higher(best, Higher(atRest, atEnd));
            while (Crossings(best + best.Scale(-bits), bits) is [_, ..] roots)
            {
                // If the curve only touches this level, the next one must pass it all the same.
                best = roots.Zip(roots.Skip(1), (left, right) => GainAt(Between(left, right), bits))
                    .Aggregate((best + best.Scale(-bits)).Lower, Higher);
            }

            Ball square = best.Widen(best.Ceiling - bits + 1), level = best - best.Scale(-bits);
            bool isTied = bits >= Margins.TieBits, reachesEnd = !atEnd.IsBelow(level);
            if (!atRest.IsBelow(level))
            {
                if (isTied)
                    return (default(Ball), square);
                continue;
            }

            Ball[] around = Crossings(level, bits);
            if (!reachesEnd && Span(around[0], around[^1]) is { } only)
                return (only, square);
            if (isTied && around.Length > 1 && Span(around[0], around[1]) is { } first)
                return (first, square);
            if (isTied && reachesEnd)
                return (null, square);
        }

        Ball GainAt(Ball x, int bits) => LargestRoot(Substitute(byFrequency, x), bits);

        // Roots may be decades apart, so the point is their geometric mean, with a few more bits than tell them apart.
        static Ball Between(Ball left, Ball right)
        {
            long bits = Elementary.Bits + 2 * (right.Ceiling - (right - left).Ceiling);
            return Elementary.SquareRoot(left.Centre * right.Centre, bits).Centre.Truncate(bits).Centre;
        }
    }

    /// <summary>The x at which a singular value has about this square, ascending.</summary>
    private Ball[] Crossings(Ball level, int bits) =>
        [.. Roots(Substitute(_terms, level.Centre.Truncate(bits + Elementary.Bits).Centre)).Select(root => Enclose(root, bits))];

    private Ball LargestRoot(IntegerPolynomial f, int bits) => Roots(f) is [.., var largest] ? Enclose(largest, bits) : default;

    private List<RealRoot> Roots(IntegerPolynomial f) => Frequencies.PositiveRoots(SquareFree.Part(f, _work), _work);

    /// <summary>With far more bits than the levels are apart.</summary>
    private Ball Enclose(RealRoot root, int bits)
    {
        for (int asked = bits + Elementary.Bits; ; asked *= 2)
        {
            if (root.Enclose(asked, _work).Root is var ball && ball.Accuracy >= bits + NarrowBits)
                return ball;
        }
    }
}
