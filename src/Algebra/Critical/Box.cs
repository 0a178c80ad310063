using Rootsmith.Language;

namespace Rootsmith.Critical;

/// <summary>
/// The numbers that a system states as bounds on single variables, and the ranges of polynomials within them. It is interval arithmetic
/// on fractions, term by term, so a range may be far wider than the true one.
/// </summary>
internal sealed class Box
{
    private readonly Dictionary<string, Interval> _bounds = [];

    public Box(SystemDefinition system)
    {
        foreach (string angle in system.Angles)
            _bounds[DeclaredUnknown.Cosine(angle)] = _bounds[DeclaredUnknown.Sine(angle)] = new(-1, 1);
        foreach (var (left, _) in system.Inequalities.Where(inequality => inequality.Left is { TotalDegree: 1, Variables.Count: 1 }))
        {
            Rational slope = left.Terms[0].Coefficient, end = -left.ConstantTerm / slope;
            var (lower, upper) = this[left.Variables[0]];
            _bounds[left.Variables[0]] = slope.Sign > 0 ? new(lower > end ? lower : end, upper) : new(lower, upper < end ? upper : end);
        }
    }

    public Interval this[string variable] => _bounds.TryGetValue(variable, out var bounds) ? bounds : default;

    /// <summary>The sign that a polynomial has all over the closed box, or 0 if none is seen.</summary>
    public int Sign(Polynomial polynomial) => Range(polynomial) is var (lower, upper) && lower > 0 ? 1 : upper < 0 ? -1 : 0;

    /// <summary>Whether a polynomial is seen to have no zero in the closed box. It sees more than <see cref="Sign"/>.</summary>
    public bool HasNoZero(Polynomial polynomial) => IsPositive(polynomial) || IsPositive(-polynomial);

    public Interval Range(Polynomial polynomial) => polynomial.Terms.Aggregate(new Interval(0, 0), (sum, term) =>
    {
        var (lower, upper) = term.Exponents.Select((exponent, i) => this[polynomial.Variables[i]].Pow(exponent))
            .Aggregate(new Interval(term.Coefficient, term.Coefficient), Interval.Multiply);
        return new(sum.Lower + lower, sum.Upper + upper);
    });

    /// <summary>By completing squares: x² - 2 x y + y² + 1 is (x - y)² + 1, and only the rest, 1, needs to be positive.</summary>
    private bool IsPositive(Polynomial polynomial) => Sign(polynomial) > 0 || (polynomial.Variables.Select(polynomial.Coefficients)
        .FirstOrDefault(p => p is [_, _, { IsConstant: true, ConstantTerm.Sign: > 0 }]) is [var c, var b, var a]
        && IsPositive(c - (b * b / (4 * a.ConstantTerm))));
}

/// <summary>A closed interval. Null is an infinite end.</summary>
internal readonly record struct Interval(Rational? Lower, Rational? Upper)
{
    public static Interval Multiply(Interval a, Interval b)
    {
        // The product is extreme at ends of the factors. An infinite end is a sign, and gives 0 with 0.
        var products = a.Ends().SelectMany(_ => b.Ends(), (x, y) =>
            (Value: x.Value * y.Value, IsInfinite: (x.IsInfinite || y.IsInfinite) && !(x.Value.IsZero || y.Value.IsZero))).ToList();
        return new(Extreme(-1), Extreme(1));

        Rational? Extreme(int side) => products.Exists(product => product.IsInfinite && product.Value.Sign == side)
            ? null
            : side * products.Where(product => !product.IsInfinite).Select(product => side * product.Value).DefaultIfEmpty().Max();
    }

    public Interval Pow(int exponent)
    {
        if (exponent == 0)
            return new(1, 1);
        Rational? lower = Lower is { } l ? Rational.Pow(l, exponent) : default(Rational?);
        Rational? upper = Upper is { } u ? Rational.Pow(u, exponent) : default(Rational?);
        return exponent % 2 == 1 || Lower >= 0 ? new(lower, upper)
            : Upper <= 0 ? new(upper, lower)
            : new(0, lower is null || lower > upper ? lower : upper);
    }

    private (Rational Value, bool IsInfinite)[] Ends() => [(Lower ?? -1, Lower is null), (Upper ?? 1, Upper is null)];
}
