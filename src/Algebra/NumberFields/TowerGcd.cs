using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// Noro's modular GCD. Suppose that a prime divides neither leading coefficient, and that Euclid's algorithm meets no zero divisor
/// modulo it. Then the true GCD has at most the degree found there, because the dimension of K[x] / (f, g) can only grow modulo a prime.
/// So a candidate of that degree which divides both f and g is the GCD. This holds in a product of fields too.
/// </summary>
internal sealed class TowerGcd(ExactTower exact, Rational[] f, Rational[] g) : TowerProblem(exact, f, g)
{
    private Rational[]? _left, _right;

    /// <summary>The monic GCD of trimmed polynomials that are not both zero, and the two divided by it.</summary>
    public static (Rational[] Gcd, Rational[] Left, Rational[] Right) Of(ExactTower ring, Rational[] f, Rational[] g)
    {
        if (f.Length < g.Length)
        {
            var (gcd, first, second) = Of(ring, g, f);
            return (gcd, second, first);
        }

        if (g.Length == 0)
            return (TowerInverse.Monic(ring, f), f[^ring.Tower.Size..], g);

        var problem = new TowerGcd(ring, f, g);
        return (problem.Solve(), problem._left!, problem._right!);
    }

    /// <summary>
    /// Yun's decomposition of a polynomial that is not zero: a monic factor for each multiplicity that occurs, ascending.
    /// </summary>
    public static IEnumerable<(Rational[] Factor, int Multiplicity)> SquareFreeFactors(ExactTower ring, Rational[] f)
    {
        var (_, rest, weighted) = Of(ring, f, ring.Derivative(f));
        for (int multiplicity = 1; rest.Length > ring.Tower.Size; multiplicity++)
        {
            (Rational[] factor, rest, weighted) = Of(ring, rest, ring.Subtract(weighted, ring.Derivative(rest)));
            if (factor.Length > ring.Tower.Size)
                yield return (factor, multiplicity);
        }
    }

    protected override Lanes[]? Image(LaneTower ring, Lanes[][] operands) => ring.Gcd(Top, operands[0], operands[1]);

    protected override bool Confirm(Rational[] candidate) =>
        (_right = Ring.DivideExactly(Top, g, candidate)) is not null && (_left = Ring.DivideExactly(Top, f, candidate)) is not null;
}
