using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Model;

/// <summary>The zeros of an exact polynomial in s or z that is not zero, as poles or modes of a system.</summary>
internal static class Zeros
{
    /// <summary>Each as often as it occurs, sorted by real part and then by imaginary part, with both parts within one ulp.</summary>
    public static Complex[] All(IntegerPolynomial f, CancellationToken cancellation) =>
        Round(Enclose(f, IsTight, cancellation));

    /// <summary>The stable ones among <see cref="All"/>, for a polynomial with no zero on the boundary.</summary>
    public static Complex[] Stable<TDomain>(IntegerPolynomial f, CancellationToken cancellation)
        where TDomain : ITimeDomain =>
        Round(Enclose(f, zero => Side<TDomain>(zero) > 0 || (Side<TDomain>(zero) < 0 && IsTight(zero)), cancellation)
            .Where(zero => Side<TDomain>(zero) < 0));

    /// <summary>Whether every zero lies strictly inside the stable region, decided exactly.</summary>
    public static bool AreStable<TDomain>(IntegerPolynomial f, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        // Routh's or Schur and Cohn's table on balls settles most stable polynomials quickly.
        int precision = Precision.Ladder(4 * f.Length).First();
        BigBall[] table = BigBall.From(f.Select(c => new BigFloat(Ball.Exact(c * f.Leading.Sign))), precision);
        if (!TDomain.IsContinuous)
            Array.Reverse(table);

        // A zero on the boundary is the mirror image of its own conjugate. When there is none, each zero is seen to lie on one side.
        return TDomain.TrySolve<BigBall>(table, new BigBall[f.Length], cancellation)
            || (MirroredPart<TDomain>(f, cancellation).Degree == 0
                && Enclose(f, zero => Side<TDomain>(zero) != 0, cancellation).All(zero => Side<TDomain>(zero) < 0));
    }

    /// <summary>The factor of the zeros whose mirror image, -s or 1/z, is a zero too.</summary>
    public static IntegerPolynomial MirroredPart<TDomain>(IntegerPolynomial f, CancellationToken cancellation)
        where TDomain : ITimeDomain => IntegerGcd.Of(f, TDomain.IsContinuous ? f.Reflect() : [.. f.Reverse()], new(cancellation));

    /// <summary>The zero that grows fastest, near enough to name it in a message.</summary>
    public static Complex LeastStable<TDomain>(IntegerPolynomial f, CancellationToken cancellation)
        where TDomain : ITimeDomain => Enclose(f, _ => true, cancellation)
        .Select(zero => new Complex(zero.Real.Sign == 0 ? 0 : zero.Real.ToDouble(), zero.Imaginary.ToDouble()))
        .MaxBy(mode => TDomain.IsContinuous ? mode.Real : mode.Magnitude);

    public static bool IsTight(ComplexBall zero) => new BigBall(zero.Real).IsTight && new BigBall(zero.Imaginary).IsTight;

    /// <summary>Rounds and sorts tight zeros. One that is not exactly real stands for a conjugate pair.</summary>
    public static Complex[] Round(IEnumerable<ComplexBall> zeros) =>
    [
        .. zeros.SelectMany(zero => zero.Imaginary.IsZero ? [zero] : new[] { zero.Conjugate, zero })
            .Select(zero => new Complex(Precision.Round(new BigBall(zero.Real)), Precision.Round(new BigBall(zero.Imaginary))))
            .OrderBy(zero => zero.Real).ThenBy(zero => zero.Imaginary),
    ];

    /// <summary>-1 inside the stable region, 1 outside it, and 0 when the ball meets the boundary.</summary>
    private static int Side<TDomain>(ComplexBall zero)
        where TDomain : ITimeDomain =>
        (TDomain.IsContinuous ? zero.Real : zero.Real * zero.Real + zero.Imaginary * zero.Imaginary - Ball.Exact(1)).Sign;

    /// <summary>The real zeros and those above the real axis, each as often as it occurs, and narrowed until it is good enough.</summary>
    private static IEnumerable<ComplexBall> Enclose(IntegerPolynomial f, Func<ComplexBall, bool> isEnough, CancellationToken cancellation)
    {
        Invariants.Assert(!f.IsZero);
        var work = new WorkContext(cancellation);
        var identity = new BallPolynomial([0, 1]);
        foreach (var (factor, multiplicity) in SquareFree.Factors(f, work))
        {
            var polynomial = new BallPolynomial(factor);
            List<RealRoot> real = RealRoot.FindAll(polynomial, work);
            IEnumerable<ComplexBall> zeros = real.Select(root => Narrow(bits => new(root.Enclose(bits, work).Root, default)))
                .Concat(AberthSearch.Run(polynomial, real, work).Select(root => Narrow(bits => root.Evaluate(identity, bits, work))));
            foreach (ComplexBall zero in zeros.SelectMany(zero => Enumerable.Repeat(zero, multiplicity)))
                yield return zero;
        }

        ComplexBall Narrow(Func<int, ComplexBall> enclose)
        {
            for (int bits = RealRoot.FirstBits; ; bits *= 2)
            {
                if (enclose(bits) is var zero && isEnough(zero))
                    return zero;
            }
        }
    }
}
