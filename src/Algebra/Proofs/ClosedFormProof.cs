using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Language;
using Rootsmith.Polynomials;
using Rootsmith.Univariate;

namespace Rootsmith.Proofs;

/// <summary>
/// Proves that the roots of a closed form give distinct solutions, with the parameters as symbols throughout. Each equation, with
/// the quotients substituted, is divided by the minimal polynomial modulo primes whose product exceeds any remainder's coefficients.
/// With square roots in the coefficients, the division is done on the polynomials themselves.
/// </summary>
internal sealed class ClosedFormProof(SystemDefinition system, string variable, ParametricRur rur, WorkContext work)
{
    // The roots need to be distinct at only one point of the parameters. A random point rarely fails, so this many are tried.
    private const int Points = 8;

    private readonly string[] _coordinates = system.Unknowns, _kept = ParametricRur.Variables(system, variable);
    private readonly ConstantField _constants = new(system);

    private delegate T SumOfProducts<T>((T Left, T Right)[] pairs);

    public bool Holds()
    {
        // The roots must be distinct and no divisor may vanish at them. If that is so at one point, it is so for almost all values.
        var random = new SplitMix(0);
        var points = Enumerable.Range(0, Points)
            .Select(_ => system.Parameters.ToDictionary(name => name, _ => (Rational)random.Below(1 << 20)));
        if (points.All(point => Flaw(point) is not null))
            return false;

        // The separating unknown t stays as it is in the equations, so they do not test its numerator. Null stands for that test,
        // numerator = t * denominator.
        Polynomial?[] identities = [.. system.Equations, null];
        int done = 0, failures = 0;
        work.For(identities.Length, i =>
        {
            if (!(system.Radicals.Length == 0 ? IsMultiple(identities[i]) : Remainder(identities[i]).IsZero))
                Interlocked.Increment(ref failures);
            work.Report("proving", Interlocked.Increment(ref done), identities.Length);
        });
        return failures == 0;
    }

    /// <summary>Why the roots do not give distinct solutions at these values of the parameters, or null if they do.</summary>
    public string? Flaw(Dictionary<string, Rational> point)
    {
        var budget = Budget.Cancellable(work.Cancellation);
        Polynomial minimal = At(rur.Minimal);
        return minimal.Degree(variable) < rur.Minimal.Degree(variable) ? "the leading coefficient of its minimal polynomial is zero"
            : SharesRoot(minimal.Derivative(variable)) ? "its minimal polynomial has a double root"
            : SharesRoot(At(rur.Denominator)) ? "its denominator is zero"
            : system.NonZero.Any(condition => SharesRoot(Substitute(condition, At, Combine))) ? "a divisor or a != condition is zero"
            : null;

        bool SharesRoot(Polynomial other) => system.Radicals.Length > 0
            ? !_constants.AreCoprime(minimal, other, variable, work.Cancellation)
            : IntegerGcd.Of(IntegerCoefficients.Of([minimal], variable)[0], IntegerCoefficients.Of([other], variable)[0], work).Length != 1;

        Polynomial At(Polynomial polynomial) => polynomial.Substitute(point, budget);
    }

    /// <summary>
    /// Bounds the coefficients of a pseudo-remainder, by doing the division on norms and adding wherever it would subtract.
    /// </summary>
    private static BigInteger RemainderBound(BigInteger[] dividend, BigInteger[] divisor)
    {
        int degree = divisor.Length - 1;
        BigInteger[] rest = [.. dividend];
        for (int top = rest.Length - 1; top >= degree; top--)
        {
            for (int i = 0; i < top; i++)
                rest[i] = (rest[i] * divisor[degree]) + (i < top - degree ? 0 : rest[top] * divisor[i - top + degree]);
        }

        return rest.Take(degree).Append(0).Max();
    }

    private Polynomial Combine((Polynomial Left, Polynomial Right)[] pairs)
    {
        var budget = Budget.Cancellable(work.Cancellation);
        Polynomial[] products = Array.ConvertAll(pairs, pair => Polynomial.Multiply(pair.Left, pair.Right, budget));
        return _constants.Reduce(Polynomial.Sum(products, budget), budget);
    }

    /// <summary>The pseudo-remainder by the minimal polynomial, after the substitution.</summary>
    private Polynomial Remainder(Polynomial? equation)
    {
        int degree = rur.Minimal.Degree(variable);
        Polynomial rest = Substitute(equation, polynomial => polynomial, Combine), leading = rur.Minimal.Coefficients(variable)[degree];
        while (rest.Degree(variable) is var top && top >= degree)
        {
            Polynomial quotient = rest.Coefficients(variable)[top] * Polynomial.Variable(variable).Pow(top - degree);
            rest = Combine([(rest, leading), (-quotient, rur.Minimal)]);
        }

        return rest;
    }

    /// <summary>The same substitution is done three times: on degrees and on norms, which gives bounds, and then on residues.</summary>
    private bool IsMultiple(Polynomial? equation)
    {
        int[] degrees = Substitute(equation, Degrees, pairs =>
            [.. system.Parameters.Select((_, i) => pairs.Max(pair => pair.Left[i] + pair.Right[i]))]);
        BigInteger[] norms = Substitute(equation, Norms, pairs =>
            pairs.Aggregate(default(IntegerPolynomial), (sum, pair) => sum + (pair.Left * pair.Right)));
        BigInteger bound = RemainderBound(norms, Norms(rur.Minimal));

        int[] radices = [.. degrees.Zip(Degrees(rur.Minimal), (a, b) => Math.Max(a, b) + 1)];

        // A monomial is packed into one number, with a digit for each parameter.
        return radices.Sum(radix => Math.Log2(radix)) < 63 ? Divide<ulong>() : Divide<BigInteger>();

        bool Divide<TKey>()
            where TKey : IBinaryInteger<TKey>
        {
            var ring = new ResidueRing<TKey>(_kept, radices, rur.Minimal, bound, work);
            return ring.IsMultiple(Substitute(equation, ring.Reduce, ring.SumOfProducts));
        }
    }

    private int[] Degrees(Polynomial polynomial) => Array.ConvertAll(system.Parameters, name => Math.Max(polynomial.Degree(name), 0));

    /// <summary>For each power of the separating unknown, the sum of the absolute values of its coefficients.</summary>
    private IntegerPolynomial Norms(Polynomial polynomial)
    {
        var norms = new BigInteger[polynomial.Degree(variable) + 1];
        foreach (var (exponents, coefficient) in polynomial.TermsIn(_kept))
            norms[exponents[0]] += BigInteger.Abs(coefficient.Numerator);
        return norms;
    }

    /// <summary>
    /// The polynomial with each unknown replaced by its quotient, and with the denominators cleared. For null, see <see cref="Holds"/>.
    /// </summary>
    private T Substitute<T>(Polynomial? polynomial, Func<Polynomial, T> image, SumOfProducts<T> combine)
    {
        T denominator = image(rur.Denominator);
        Dictionary<int, T> numerators = [];
        if (polynomial is null)
        {
            T own = Numerator(Array.IndexOf(_coordinates, variable));
            return combine([(own, image(1)), (denominator, image(-Polynomial.Variable(variable)))]);
        }

        int[] replaced = [.. Enumerable.Range(0, _coordinates.Length).Where(i => _coordinates[i] != variable)];
        var byDegree = (polynomial * polynomial.CommonDenominator())
            .TermsIn([.. replaced.Select(i => _coordinates[i]), .. _kept])
            .GroupBy(term => term.Exponents[..replaced.Length], ExponentComparer.Instance)
            .ToLookup(group => group.Key.Sum());

        // A term of degree k needs the denominator to the power n - k, so Horner's rule starts from the terms of least degree.
        T sum = image(0), one = image(1);
        for (int degree = 0, done = 0; done < byDegree.Count; done += byDegree.Contains(degree++) ? 1 : 0)
            sum = combine([(sum, denominator), .. byDegree[degree].Select(group => (Product(group), one))]);
        return sum;

        T Numerator(int i) => numerators.TryGetValue(i, out T? known) ? known : numerators[i] = image(rur.Numerators[i]);

        T Product(IGrouping<int[], Term> group) => replaced
            .SelectMany((coordinate, i) => Enumerable.Repeat(coordinate, group.Key[i]))
            .Aggregate(
                image(Polynomial.FromTerms(_kept, group.Select(term => term with { Exponents = term.Exponents[replaced.Length..] }))),
                (product, coordinate) => combine([(product, Numerator(coordinate))]));
    }
}
