using Rootsmith.Basics;
using Rootsmith.Factoring;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// Cancels what a numerator and its divisors have in common, so that the poles of a quotient do not depend on how it was spelled:
/// (s^2 + s)/s has none.
/// </summary>
internal sealed class LowestTerms(FractionArithmetic arithmetic, Budget budget)
{
    private readonly RadicalTower _tower = arithmetic.Tower;
    private readonly Dictionary<Polynomial, Polynomial> _squaredModuli = [];

    /// <summary>The complex divisor whose squared modulus <see cref="WithRealDenominator"/> made this one; otherwise null.</summary>
    public Polynomial? ComplexFactor(Polynomial divisor) => _squaredModuli.TryGetValue(divisor, out var factor) ? factor : null;

    /// <summary>Writes 1/d as conj(d)/|d|^2. In G(I*w)*G(-I*w) that conjugate is a divisor too, and cancels.</summary>
    public Fraction WithRealDenominator(Fraction value)
    {
        while (Array.Find(value.Factors, factor => factor.Exponent < 0 && !RadicalTower.IsReal(factor.Base)) is ({ } divisor, var exponent))
        {
            var conjugate = _tower.Conjugate(divisor);
            var modulus = _tower.Multiply(divisor, conjugate);
            _squaredModuli[modulus] = divisor;
            var one = arithmetic.Multiply(arithmetic.Normalize(Fraction.Of(conjugate)), new(1, [new(divisor, 1), new(modulus, -1)]));
            value = arithmetic.Multiply(value, arithmetic.Pow(one, -exponent));
        }

        return value;
    }

    /// <summary>The same quotient of real polynomials, in which no divisor shares a factor in the variable with the numerator.</summary>
    public (Polynomial Numerator, Factor[] Divisors) Cancel(Polynomial numerator, Factor[] divisors, string variable)
    {
        if (numerator.IsZero)
            return (numerator, []);
        var isCoprime = divisors.ToLookup(divisor => AreSeenCoprime(numerator, divisor.Base, variable));
        List<Factor> kept = [.. isCoprime[true]];
        foreach (var (divisor, exponent) in isCoprime[false])
        {
            for (var i = 0; i < exponent; i++)
            {
                // The divisor may only have shared a factor that an earlier one has cancelled.
                var common = Gcd(numerator, divisor, variable);
                numerator = Divide(numerator, common);
                kept.Add(new(Divide(divisor, common), 1));
            }
        }

        return (numerator, [.. kept.GroupBy(factor => factor.Base, (key, same) => new Factor(key, same.Sum(factor => factor.Exponent)))]);
    }

    private Polynomial Gcd(Polynomial f, Polynomial g, string variable)
    {
        // Interpolation is fast, but it takes square roots for variables, and so misses that s - sqrt(2) divides s^2 - 2.
        var common = CoprimeBasis.Of([g, f], splitters: 1, new WorkContext(budget.Cancellation))
            .Aggregate(Polynomial.One, (all, part) => Polynomial.Multiply(all, part.Factor.Pow(part.Multiplicities.Min(), budget), budget));
        (f, g) = (f.DivideExactly(common, budget), g.DivideExactly(common, budget));
        var names = f.Variables.Concat(g.Variables).ToLookup(_tower.IsRadical);

        // Sines and cosines are left as they are, since their polynomials have no unique factors.
        return names[true].Any() && !AreSeenCoprime(f, g, variable) && !names[false].Any(HasIdentity)
            ? _tower.Multiply(common, Euclid(f, g))
            : common;

        bool HasIdentity(string name) => _tower.Reduce(Polynomial.Variable(name).Pow(2)).Degree(name) < 2;
    }

    /// <summary>The GCD over the field of the square roots, by remainders whose contents are divided out.</summary>
    private Polynomial Euclid(Polynomial f, Polynomial g)
    {
        if (f.IsZero || g.IsZero)
            return f + g;
        if ((MainVariable(f) ?? MainVariable(g)) is not { } name)
            return Polynomial.One;
        var content = Euclid(Content(f), Content(g));
        for ((f, g) = (Primitive(f), Primitive(g)); !g.IsZero; (f, g) = (g, Primitive(f)))
        {
            while (f.Degree(name) >= g.Degree(name))
                f = _tower.Multiply(f, Leading(g, name)) - _tower.Multiply(g, Leading(f, name) * Shift(f, g, name));
        }

        return _tower.Multiply(content, f);

        Polynomial Content(Polynomial p) => p.Coefficients(name).Aggregate(Euclid);

        Polynomial Primitive(Polynomial p)
        {
            p = p.IsZero ? p : Divide(p, Content(p));
            var constant = p;
            while (MainVariable(constant) is { } inner)
                constant = Leading(constant, inner);
            return p.IsZero ? p : Divide(p, constant);
        }
    }

    private Polynomial Divide(Polynomial f, Polynomial g)
    {
        if (!g.Variables.Any(_tower.IsRadical))
            return f.DivideExactly(g, budget);
        if (MainVariable(g) is not { } name)
            return _tower.Multiply(f, _tower.Invert(g));
        var quotient = Polynomial.Zero;
        while (!f.IsZero)
        {
            var term = Divide(Leading(f, name), Leading(g, name)) * Shift(f, g, name);
            (quotient, f) = (quotient + term, f - _tower.Multiply(term, g));
        }

        return quotient;
    }

    private string? MainVariable(Polynomial p) => p.Variables.FirstOrDefault(name => !_tower.IsRadical(name));

    private static Polynomial Leading(Polynomial p, string name) => p.Coefficients(name)[p.Degree(name)];

    private static Polynomial Shift(Polynomial f, Polynomial g, string name) =>
        Polynomial.Variable(name).Pow(f.Degree(name) - g.Degree(name));

    /// <summary>A common factor would show modulo any prime, and at any values of the other variables that keep the degree of g.</summary>
    private bool AreSeenCoprime(Polynomial f, Polynomial g, string variable)
    {
        var random = new SplitMix(Polynomial.Hash([f, g]));
        var radicals = _tower.Generators([f, g]);
        while (true)
        {
            var field = new PrimeField(Primes.ForLearning(ref random));
            var point = f.Variables.Concat(g.Variables).Concat(radicals.Select(radical => radical.Name)).Distinct()
                .ToDictionary(name => name, _ => random.Below(field.Prime));
            if (radicals.TrueForAll(radical => TryRoot(radical.Name, radical.Equation)) && Image(f) is { } a && Image(g) is { } b)
                return b.Degree == g.Degree(variable) && a.Gcd(b, budget.Cancellation).Degree == 0;

            ResiduePolynomial? Image(Polynomial p) => p.Modulo(field, point, variable);

            // Modulo a prime of the form 4k + 3, the roots of a square c are ± c^(k + 1). The random value chooses the sign.
            bool TryRoot(string name, Polynomial equation)
            {
                var square = field.Negate(equation.Modulo(field, point, name)?[0] ?? 0);
                var root = field.Power(square, (field.Prime + 1UL) / 4);
                point[name] = point[name] % 2 == 0 ? root : field.Negate(root);
                return square != 0 && field.Multiply(root, root) == square;
            }
        }
    }
}
