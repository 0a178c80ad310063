using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Polynomials;

namespace Rootsmith.Resultants;

/// <summary>
/// Two polynomials whose resultant is wanted. This bounds its degrees and coefficients, and chooses between interpolation and the
/// expansion of a determinant. Their formal degrees, which give the size of Sylvester's matrix, may exceed the true ones.
/// </summary>
internal sealed class SylvesterPair
{
    // Up to here interpolation takes milliseconds, whatever the true number of terms.
    private const int FewPoints = 4096;

    // Chinese remainders are quadratic in the length of the numbers, so a small determinant of long ones is better expanded.
    private const int LongBits = 50_000, SmallDegree = 8;

    // The products of terms, some seconds of work, after which an expansion that has no alternative gives up.
    private const long MaxProducts = 20_000_000;

    private readonly Polynomial _f, _g;
    private readonly string _variable;
    private readonly string[] _others;

    public SylvesterPair(Polynomial f, int m, Polynomial g, int n, string variable, CancellationToken cancellation)
    {
        if (Math.Max(m, n) > Limits.MaxDegree)
        {
            throw new LimitExceededException(
                ErrorIds.DegreeTooHigh, $"The degree in '{variable}' is above {Limits.MaxDegree}, which is the limit.");
        }

        (_f, _g, _variable) = (f, g, variable);
        _others = [.. f.Variables.Union(g.Variables).Where(name => name != variable)];
        string[] names = [.. _others, variable];
        (Left, Right) = (new Operand(f.TermsIn(names), m, cancellation), new Operand(g.TermsIn(names), n, cancellation));
    }

    public Operand Left { get; }

    public Operand Right { get; }

    /// <summary>
    /// Hadamard's bound on the integer resultant, in bits. With the 1-norms of polynomial entries it bounds the determinant on the unit
    /// torus, and hence every coefficient (Goldstein and Graham, SIAM Review 16, 1974).
    /// </summary>
    public long Bits => (long)((Right.Degree * Left.RowBits) + (Left.Degree * Right.RowBits)) + 2;

    public Polynomial Resultant(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long[] degrees = [.. _others.Select((_, k) => DegreeBound(exponents => exponents[k]))];
        long total = DegreeBound(exponents => ExponentComparer.Degree(exponents) - exponents[^1]);
        ExponentGrid? points = ExponentGrid.Within(degrees, total);
        SolverLimits.CheckAnswerSize(Bits, 1);

        // In many variables, most of the monomials that the degrees allow are often absent: expansion gets a try first.
        if (points is not { Size: <= FewPoints } || (Bits > LongBits && Math.Max(Left.Degree, Right.Degree) <= SmallDegree))
        {
            var expansion = new BezoutExpansion(points is null ? MaxProducts : Math.Max(points.Size, FewPoints), cancellation);
            if (expansion.Resultant(Coefficients(_f, Left.Degree), Coefficients(_g, Right.Degree)) is { } expanded)
                return expanded;
        }

        return points is null
            ? throw new LimitExceededException(
                ErrorIds.TooManyTerms, $"Eliminating '{_variable}' gives too many terms. Substitute values for some other variables first.")
            : Interpolate(points, cancellation);
    }

    private Polynomial Interpolate(ExponentGrid monomials, CancellationToken cancellation)
    {
        ScaledVector integers = ReconstructionLoop.Run(new ModularResultant(this, monomials), new WorkContext(cancellation))![0];
        BigInteger denominator =
            BigInteger.Pow(Left.Values.Denominator, Right.Degree) * BigInteger.Pow(Right.Values.Denominator, Left.Degree);
        Rational[] values = (integers with { Denominator = denominator }).ToRationals(cancellation);
        List<Term> terms = [];
        var exponents = new int[_others.Length];
        for (int i = 0; i < values.Length; i++, monomials.Advance(exponents))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!values[i].IsZero)
                terms.Add(new Term([.. exponents], values[i]));
        }

        return Polynomial.FromTerms(_others, terms);
    }

    private Polynomial[] Coefficients(Polynomial h, int degree) =>
        [.. h.Coefficients(_variable).Concat(Enumerable.Repeat(Polynomial.Zero, degree + 1)).Take(degree + 1)];

    /// <summary>
    /// Bounds a degree of the resultant. Giving the variable a weight s, operands of degrees A and B have a resultant of degree
    /// nA + mB - mns at most: s = 0 sums the rows of the matrix, and s = 1 is Bézout's bound. Every s gives a true bound, and
    /// the least of those from -2 to 4 is taken.
    /// </summary>
    private long DegreeBound(Func<int[], long> degree)
    {
        long m = Left.Degree, n = Right.Degree;
        long Weighted(Operand h, long s) =>
            h.Terms.Select(term => degree(term.Exponents) + (s * term.Exponents[^1])).DefaultIfEmpty().Max();
        return _others.Length == 0
            ? 0
            : Math.Max(0, Enumerable.Range(-2, 7).Min(s => (n * Weighted(Left, s)) + (m * Weighted(Right, s)) - (m * n * s)));
    }
}
