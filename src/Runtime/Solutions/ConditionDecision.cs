using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides hurwitz, schur and inequalities for all values, exactly, for a polynomial p whose coefficients are rational or are
/// coordinates of one solution. Each is a question about a Cauchy index. That of p' / p is the number of distinct real roots (Sturm).
/// And p of degree n is Hurwitz exactly when (c[n-1] w^(n-1) - c[n-3] w^(n-3) + ...) / (c[n] w^n - c[n-2] w^(n-2) + ...) has index n.
/// </summary>
internal sealed class ConditionDecision
{
    // A step of Sturm's sequence seldom loses more bits than this. If it does, the exact test takes over.
    private const int BitsPerDegree = 24;

    // A coefficient that is not rational. The others are values at the same root t of the same polynomial.
    private readonly FieldElement? _element;
    private readonly WorkContext _work;
    private readonly SturmHabicht _sequences;

    private ConditionDecision(FieldElement? element, WorkContext work) =>
        (_element, _work, _sequences) = (element, work, new SturmHabicht(Sign, work.Cancellation));

    /// <summary>Whether the condition holds for the polynomial with these ascending coefficients, of which any may be zero.</summary>
    public static bool Holds(ConditionKind kind, AlgebraicNumber[] coefficients, WorkContext work)
    {
        int[] signs = Array.ConvertAll(coefficients, coefficient => coefficient.SignWithin(work));
        int degree = Array.FindLastIndex(signs, sign => sign != 0);
        if (degree < 0)
            return kind == ConditionKind.NonNegative;
        if (kind == ConditionKind.Hurwitz && signs.AsSpan(0, degree).ContainsAnyExcept(signs[degree]))
            return false;

        var exact = new ExactReal[degree + 1];
        var balls = new BigBall[exact.Length];
        int bits = ExactReal.FirstBits + (BitsPerDegree * degree);
        for (int i = 0; i < exact.Length; i++)
        {
            exact[i] = signs[i] == 0 ? RationalReal.Zero : coefficients[i].Exact;
            balls[i] = new BigBall(exact[i].Enclose(bits, work), bits);
        }

        return ConditionFilter.Decide<BigBall>(kind, balls, new BigBall[2 * balls.Length]) ?? Exactly(kind, exact, work);
    }

    /// <summary>The same without enclosures, which is slower but also right on the border. The last coefficient is not zero.</summary>
    public static bool Exactly(ConditionKind kind, ExactReal[] coefficients, WorkContext work)
    {
        var decision = new ConditionDecision(coefficients.OfType<FieldElement>().FirstOrDefault(), work);
        IntegerPolynomial[] p = decision.Numerators(coefficients);
        return kind switch
        {
            ConditionKind.Hurwitz => decision.IsHurwitz(p),
            ConditionKind.Schur => decision.IsHurwitz(BilinearMap.Apply(p, (sum, weight, c) => sum + (c * weight), default)),
            _ when coefficients[^1].Sign(work) < 0 || p.Length % 2 == 0 => false,
            _ => p.Length == 1 || decision.KeepsItsSign(p, mayTouch: kind == ConditionKind.NonNegative),
        };
    }

    private static IntegerPolynomial[] Derivative(IntegerPolynomial[] p) => [.. p.Skip(1).Select((c, i) => c * (i + 1))];

    /// <summary>The coefficients times their common denominator, as integer polynomials in t. The last is made positive.</summary>
    private IntegerPolynomial[] Numerators(ExactReal[] coefficients)
    {
        Invariants.Assert(coefficients.OfType<FieldElement>().All(other => other.Root == _element!.Root
            && other.Function.Denominator.Coefficients.AsSpan().SequenceEqual(_element.Function.Denominator.Coefficients)));
        (IntegerPolynomial Top, Rational Factor)[] parts = Array.ConvertAll(coefficients, coefficient => coefficient switch
        {
            FieldElement { Function: var function } => (new(function.Numerator.Coefficients), new Rational(1, function.Scale)),
            _ => (new IntegerPolynomial(_element?.Function.Denominator.Coefficients ?? [1]), ((RationalReal)coefficient).Value),
        });
        BigInteger scale = Rational.CommonDenominator(parts.Select(part => part.Factor)) * Sign(parts[^1].Top) * parts[^1].Factor.Sign;
        return Array.ConvertAll(parts, part => part.Top * (part.Factor * scale).Numerator);
    }

    private bool IsHurwitz(IntegerPolynomial[] p)
    {
        int degree = p.Length - 1, leading = Sign(p[degree]);
        return leading != 0 && _sequences.CauchyIndex(Part(degree), Part(degree - 1)) == degree;

        IntegerPolynomial[] Part(int top) =>
            [.. p.Take(top + 1).Select((c, k) => c * ((top - k) % 4) switch { 0 => leading, 2 => -leading, _ => 0 })];
    }

    /// <summary>
    /// For an even degree and a positive leading coefficient, so that p is least at a root of p'. The index of q p'' / p' is the sum of
    /// the signs of q at those roots (Tarski). The sums for q = p and q = p^2 agree exactly when p is negative at none of them.
    /// </summary>
    private bool KeepsItsSign(IntegerPolynomial[] p, bool mayTouch)
    {
        IntegerPolynomial[] slope = Derivative(p);
        if (!mayTouch)
            return _sequences.CauchyIndex(p, slope) == 0;
        IntegerPolynomial[] once = _sequences.MultiplyModulo(p, Derivative(slope), slope);
        return _sequences.CauchyIndex(slope, once) == _sequences.CauchyIndex(slope, _sequences.MultiplyModulo(p, once, slope));
    }

    private int Sign(IntegerPolynomial polynomial) => polynomial.Degree <= 0
        ? polynomial.Leading.Sign
        : FieldElement.At(_element!.Root, RootFunction.Quotient(_element.Function.Modulus, polynomial, new BigInteger[] { 1 })).Sign(_work);
}
