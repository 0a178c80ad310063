using Rootsmith.AlgebraicNumbers;
using Rootsmith.Language;
using Rootsmith.Scalars;
using Rootsmith.Solutions;

namespace Rootsmith.Tests.Regions;

/// <summary>Polynomials are multiplied out from factors whose roots are known, so the right answer is known too.</summary>
public class ConditionDecisionTests
{
    private static readonly ConditionKind[] Kinds =
        [ConditionKind.Hurwitz, ConditionKind.Schur, ConditionKind.Positive, ConditionKind.NonNegative];

    // In these, r is the square root of 2 or 3/2: between 1 and 2 either way.
    private static readonly Factor[] Factors =
    [
        new("s + 1", true, false, 1), new("s - 1", false, false, 2), new("s", false, true, 4), new("s + r", true, false, 8),
        new("r*s + 1", true, true, 16), new("r*s - 1", false, true, 32), new("s^2 + 1", false, false, 0),
        new("s^2 + r", false, false, 0), new("r*s^2 + 1", false, true, 0), new("s^2 + r*s + 1", true, false, 0),
        new("s^2 - r*s + 1", false, false, 0), new("2*s^2 + r*s + 1", true, true, 0), new("2*s^4 + 1", false, true, 0),
        new("s^3 + r", false, false, 64), new("s^6 + r", false, false, 0),
    ];

    [Theory]
    [InlineData("r^2 = 2")]
    [InlineData("2*r = 3")]
    public void Planted_roots_are_judged_rightly_by_every_route(string equation)
    {
        var random = new Random(17);
        int[] held = new int[4];
        for (int trial = 0; trial < 150; trial++)
        {
            Factor[] factors = [.. random.GetItems(Factors, random.Next(4)).SelectMany(f => Enumerable.Repeat(f, random.Next(1, 3)))];
            int sign = random.Next(4) == 0 ? -1 : 1;
            Polynomial p = factors.Aggregate((Polynomial)sign, (product, factor) => product * Polynomial.Parse(factor.Text));
            if (p.Degree("s") > 8)
                continue;
            AlgebraicNumber[] coefficients = Coordinates(p, equation);
            bool[] expected =
            [
                factors.All(factor => factor.IsHurwitz),
                factors.All(factor => factor.IsSchur),
                sign > 0 && factors.All(factor => factor.RealRoot == 0),
                sign > 0 && factors.Aggregate(0, (odd, factor) => odd ^ factor.RealRoot) == 0,
            ];
            DoubleBall[] balls = [.. coefficients.Select(c => new DoubleBall(c.ToDouble(), Math.Abs(c.ToDouble()) * 1e-15))];
            foreach (ConditionKind kind in Kinds)
            {
                bool right = expected[(int)kind];
                held[(int)kind] += right ? 1 : 0;
                Assert.True(right == ConditionDecision.Holds(kind, [.. coefficients, 0], default), $"{kind} of {p}");
                Assert.True(right == ConditionDecision.Exactly(kind, [.. coefficients.Select(c => c.Exact)], default), $"{kind} of {p}");
                Assert.NotEqual(!right, ConditionFilter.Decide<DoubleBall>(kind, balls, new DoubleBall[2 * balls.Length]));
            }
        }

        Assert.All(held, count => Assert.InRange(count, 25, 110));
    }

    [Fact]
    public void The_zero_polynomial_is_only_not_negative() => Assert.Equal(
        [ConditionKind.NonNegative], Kinds.Where(kind => ConditionDecision.Holds(kind, [0, 0], default)));

    [Fact]
    public void Doubles_decide_a_plain_case()
    {
        // (2s + 1)(2s^2 + s + 1)(3s + 1) is stable in both senses, and has real roots.
        DoubleBall[] p = [.. new[] { 1.0, 6, 13, 16, 12 }.Select(DoubleBall.From)];
        Assert.Equal(
            [true, true, false, false],
            Kinds.Select(kind => ConditionFilter.Decide<DoubleBall>(kind, p, new DoubleBall[10])));
    }

    [Fact]
    public void A_margin_far_below_the_enclosures_counts()
    {
        // s^3 + s^2 + s + c is stable for 0 < c < 1.
        Rational tiny = Rational.Pow(10, -200);
        Assert.Equal(
            [true, false, false],
            new[] { 1 - tiny, 1, 1 + tiny }.Select(c => ConditionDecision.Holds(ConditionKind.Hurwitz, [c, 1, 1, 1], default)));
    }

    /// <summary>The coefficients as coordinates of one solution.</summary>
    private static AlgebraicNumber[] Coordinates(Polynomial p, string equation)
    {
        IReadOnlyList<Polynomial> parts = p.Coefficients("s");
        string names = string.Join(", ", parts.Select((_, i) => $"c{i}")), lines = string.Concat(parts.Select((c, i) => $"c{i} = {c}\n"));
        RealSolution solution = PolynomialSystem.Parse($"unknowns: r, {names}\n{equation}\nr > 0\n{lines}").Solve().Real.Single();
        return [.. parts.Select((_, i) => solution[i + 1])];
    }

    /// <summary>The last member is a bit that stands for the factor's one real root, or 0 if it has none.</summary>
    private sealed record Factor(string Text, bool IsHurwitz, bool IsSchur, int RealRoot);
}
