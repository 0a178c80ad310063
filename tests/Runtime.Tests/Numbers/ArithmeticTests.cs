using Rootsmith.Tests.Solutions;

namespace Rootsmith.Tests.Numbers;

public class ArithmeticTests
{
    [Fact]
    public void Identities_hold_across_solves()
    {
        var (two, three, six) = (Sqrt(2), Sqrt(3), Sqrt(6));
        Assert.Equal(six, two * three);
        Assert.Equal(two, six / three);
        Assert.Equal(Planted.Roots("t^4 - 10*t^2 + 1")[3], two + three);
        Assert.Equal(5 + (2 * six), (two + three) * (two + three));
        Assert.Equal(three - two, 1 / (three + two));
        Assert.Equal("0", ((two * three) - six).ToString("G30", null));
        Assert.Equal("3.146264369941972342329135065715570445512", (two + three).ToString("G40", null));
    }

    [Fact]
    public void Identities_hold_in_one_field()
    {
        var solution = Planted.Set("(t^3 - 2) * (t^2 + 1)", "t", "t^2 + 1").FindReal(default).Single();
        var (x, y) = (solution["x"], solution["y"]);
        Assert.Equal(2, x * x * x);
        Assert.Equal(x + 2, x * y);
        Assert.Equal(((2 * x) + 1 - (x * x)) / 5, 1 / y);
        Assert.Equal(Polynomial.Parse("5*x^3 - 3*x^2 + 3*x - 1"), (1 / y).DefiningPolynomial());
        Assert.Equal(BigInteger.Pow(2, 20), AsRational(Enumerable.Repeat(x, 60).Aggregate((a, b) => a * b)));
    }

    [Fact]
    public void The_roots_of_a_polynomial_add_up_to_its_coefficient()
    {
        var roots = Planted.Roots("t^4 - 3*t^3 - 5*t^2 + 2*t + 1");
        Assert.Equal(3, roots.Aggregate((a, b) => a + b));
        Assert.Equal(1, roots.Aggregate((a, b) => a * b));
    }

    [Fact]
    public void Equal_numbers_share_a_hash_and_close_ones_are_ordered()
    {
        var other = Planted.Set("t^4 - 2", "t^2", "t").FindReal(default)[1][0];
        var tiny = Rational.Pow(10, -400);
        var near = Planted.Roots($"t^2 - 2 - {tiny}")[1];
        Assert.Equal(2, new HashSet<AlgebraicNumber> { Sqrt(2), other, near, Sqrt(8) / 2 }.Count);
        Assert.True(other < near && near > other && other <= Sqrt(2) && other != near && other + tiny > near);
        Assert.Contains(Planted.Roots("(t - 7) * (t^2 - 2)")[2], new HashSet<AlgebraicNumber> { 7 });
        Assert.True(other > null && other != null);
        Assert.True(other < Math.Sqrt(2) && other > 1.41421356237309504880m);
    }

    [Fact]
    public void Rationals_are_recognised_at_any_size()
    {
        var large = new Rational(BigInteger.Pow(3, 500) + 1, BigInteger.Pow(7, 280));
        var roots = Planted.Roots(Planted.WithRoots([new(-22, 7), large]) * Polynomial.Parse("t^2 - 2"));
        Assert.Equal([new(-22, 7), null, null, large], roots.Select(AsRational));
        Assert.Null(AsRational(Planted.Roots("t^2 - 4 - 1e-200")[1]));
        Assert.Equal(4, AsRational(Sqrt(2) * Sqrt(8)));
        Assert.Equal(Polynomial.Parse("7*s + 22"), roots[0].DefiningPolynomial("s"));
    }

    [Fact]
    public void A_defining_polynomial_has_each_value_once()
    {
        Assert.Equal(Polynomial.Parse("9*x^2 - 2"), Planted.Set("t^4 - 2", "t^2/3", "t").FindReal(default)[0][0].DefiningPolynomial());
        Assert.Equal(Polynomial.Parse("x^4 - 10*x^2 + 1"), (Sqrt(2) + Sqrt(3)).DefiningPolynomial());
    }

    [Fact]
    public void A_hidden_zero_cannot_divide() => Assert.Throws<DivideByZeroException>(() => 1 / ((Sqrt(2) * Sqrt(2)) - 2));

    [Fact]
    public void A_long_chain_needs_no_stack()
    {
        var root = Sqrt(2);
        var sum = Enumerable.Repeat(root, 30_000).Aggregate((a, b) => a + b);
        Assert.Equal(Math.Sqrt(18e8), sum.ToDouble());
    }

    [Fact]
    public void Digits_are_cheap_where_an_exact_answer_is_past_the_limit()
    {
        var sum = Planted.Roots("t^71 - 2")[0] + Planted.Roots("t^73 - 3")[0];
        Assert.Equal(Math.Pow(2, 1.0 / 71) + Math.Pow(3, 1.0 / 73), sum.ToDouble(), 1e-15);
        Assert.Contains("5183", Assert.Throws<LimitExceededException>(() => sum.DefiningPolynomial()).Message);
    }

    [Fact]
    public void Threads_may_share_a_number()
    {
        var (shared, alone) = (Sqrt(5), Sqrt(5));
        var texts = Enumerable.Range(1, 200).AsParallel().AsOrdered().Select(k => shared.ToString($"G{5 * k}", null)).ToArray();
        Assert.Equal(Enumerable.Range(1, 200).Select(k => alone.ToString($"G{5 * k}", null)), texts);
    }

    private static AlgebraicNumber Sqrt(int square) => Planted.Roots($"t^2 - {square}")[1];

    private static Rational? AsRational(AlgebraicNumber number) => number.TryGetRational(out var value) ? value : (Rational?)null;
}
