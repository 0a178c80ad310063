using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Proofs;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.Regions;

/// <summary>The real line, cut at the roots of some polynomials. Gap i is the open interval between root i - 1 and root i.</summary>
internal sealed class RealLine
{
    private readonly WorkContext _work;

    /// <summary>The polynomials must be square-free and pairwise coprime.</summary>
    public RealLine(IReadOnlyList<IntegerPolynomial> polynomials, WorkContext work)
    {
        var roots = new AlgebraicNumber[polynomials.Count][];
        work.For(roots.Length, i => roots[i] = RootsOf(polynomials[i], work));
        var sorted = roots.SelectMany((list, source) => list.Select(root => (root, source))).OrderBy(pair => pair.root).ToArray();
        (Roots, Sources, _work) = (Array.ConvertAll(sorted, pair => pair.root), Array.ConvertAll(sorted, pair => pair.source), work);
    }

    /// <summary>Ascending.</summary>
    public AlgebraicNumber[] Roots { get; }

    /// <summary>For each root, the position of its polynomial.</summary>
    public int[] Sources { get; }

    /// <summary>The line cut at the roots of any polynomials that are not zero. They may have roots in common, and multiple ones.</summary>
    public static RealLine OfAny(IEnumerable<IntegerPolynomial> polynomials, WorkContext work)
    {
        // Low degrees go first, so that a root is held as that of a small polynomial.
        List<IntegerPolynomial> coprime = [];
        foreach (var (factor, _) in polynomials.SelectMany(f => SquareFree.Factors(f, work)).OrderBy(pair => pair.Factor.Degree))
        {
            IntegerPolynomial rest = coprime.Aggregate(factor, (left, known) => IntegerGcd.WithCofactors(left, known, work).Left);
            if (rest.Degree > 0)
                coprime.Add(rest);
        }

        return new RealLine(coprime, work);
    }

    /// <summary>Splits a square-free polynomial in one variable into linear factors for its short rational roots, and the rest.</summary>
    public static IEnumerable<Polynomial> SplitOffRationalRoots(Polynomial polynomial, WorkContext work)
    {
        string variable = polynomial.Variables[0];
        IntegerPolynomial rest = IntegerCoefficients.Of([polynomial], variable)[0];
        foreach (AlgebraicNumber root in RootsOf(rest, work))
        {
            if (rest.Degree == 1 || RationalSearch.Guess(root.Exact, work) is not { } value)
                continue;
            IntegerPolynomial linear = [-value.Numerator, value.Denominator];
            rest = rest.DivideExactly(linear, work.Cancellation)!.Value;
            yield return Polynomial.FromCoefficients(variable, linear, BigInteger.One);
        }

        yield return Polynomial.FromCoefficients(variable, rest.PrimitivePart(work.Cancellation), BigInteger.One);
    }

    /// <summary>The simplest fraction between two distinct numbers that passes a test, which only finitely many may fail.</summary>
    /// <param name="from">The lower end, or null for -∞.</param>
    /// <param name="to">The upper end, or null for ∞.</param>
    /// <param name="accept">The test.</param>
    /// <param name="work">How the computation may run.</param>
    public static Rational Between(AlgebraicNumber? from, AlgebraicNumber? to, Func<Rational, bool>? accept, WorkContext work)
    {
        Rational? lower, upper;
        int bits = 48;
        do
        {
            (lower, upper) = (from?.Enclose(bits, work.Cancellation).Upper, to?.Enclose(bits, work.Cancellation).Lower);
            bits *= 2;
        }
        while (lower >= upper);

        // A fraction that fails cuts its interval in two, and the search goes on in both, simplest first.
        PriorityQueue<(Rational? Lower, Rational Value, Rational? Upper), (BigInteger, int)> candidates = new();
        Offer(lower, upper);
        while (true)
        {
            work.ThrowIfCancelled();
            (lower, Rational value, upper) = candidates.Dequeue();
            if (accept?.Invoke(value) ?? true)
                return value;
            Offer(lower, value);
            Offer(value, upper);
        }

        void Offer(Rational? left, Rational? right)
        {
            Rational simplest = Simplest(left, right);
            candidates.Enqueue((left, simplest, right), (Height(simplest), -simplest.Sign));
        }
    }

    /// <summary>A measure of how long a fraction is to write.</summary>
    public static BigInteger Height(Rational value) => BigInteger.Abs(value.Numerator) + value.Denominator;

    public (AlgebraicNumber? From, AlgebraicNumber? To) Gap(int index) =>
        (Roots.ElementAtOrDefault(index - 1), Roots.ElementAtOrDefault(index));

    public Rational Sample(int gap, Func<Rational, bool>? accept = null) => Between(Gap(gap).From, Gap(gap).To, accept, _work);

    private static AlgebraicNumber[] RootsOf(IntegerPolynomial polynomial, WorkContext work)
    {
        if (polynomial.Degree <= 1)
            return polynomial.Degree < 1 ? [] : [new Rational(-polynomial[0], polynomial[1])];
        var modulus = new BallPolynomial(polynomial);
        var identity = RootFunction.Identity(modulus);
        AlgebraicNumber[] roots = [.. RealRoot.FindAll(modulus, work).Select(root => new AlgebraicNumber(FieldElement.At(root, identity)))];

        // Sorting compares the nearest doubles first. Finding them here puts that work under the caller's cancellation.
        foreach (AlgebraicNumber root in roots)
            root.ToDouble(work);
        return roots;
    }

    /// <summary>
    /// The fraction with the least numerator and denominator in an open interval. Its continued fraction is the part that those of the
    /// ends share, followed by the least integer that lies between what is left of them.
    /// </summary>
    private static Rational Simplest(Rational? from, Rational? to)
    {
        if (to?.Sign <= 0)
            return -Simplest(-to, -from);
        if (from is not { Sign: >= 0 } lower)
            return Rational.Zero;
        (BigInteger Top, BigInteger Bottom) previous = (0, 1), current = (1, 0);
        while (true)
        {
            BigInteger whole = lower.Numerator / lower.Denominator;
            if (to is not { } upper || whole + 1 < upper)
                return new Rational(((whole + 1) * current.Top) + previous.Top, ((whole + 1) * current.Bottom) + previous.Bottom);
            (previous, current) = (current, ((whole * current.Top) + previous.Top, (whole * current.Bottom) + previous.Bottom));
            (lower, to) = (1 / (upper - whole), lower.IsInteger ? (Rational?)null : 1 / (lower - whole));
        }
    }
}
