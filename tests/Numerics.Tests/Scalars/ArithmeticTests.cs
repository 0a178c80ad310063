using Rootsmith.Scalars;
using static Rootsmith.Tests.BallAssertions;

namespace Rootsmith.Tests.Scalars;

/// <summary>The enclosures against exact fractions, at the edges of their operands, through cancellation and underflow.</summary>
public class ArithmeticTests
{
    private readonly Random _random = new(11);

    [Fact]
    public void A_fused_product_holds_the_exact_one()
    {
        for (int trial = 0; trial < 3000; trial++)
        {
            var ((a, x), (b, y)) = (Draw(), Draw());
            var (c, z) = trial % 2 == 0 ? Draw() : (WideBall.From(-a.High * b.High), -a.High * b.High);
            AssertHolds(WideBall.MultiplyAdd(a, b, c), x * y + z);
            AssertHolds(WideBall.From(DoubleBall.MultiplyAdd(a.ToBall(), b.ToBall(), c.ToBall())), x * y + z);
        }
    }

    [Fact]
    public void A_reciprocal_holds_the_exact_one()
    {
        for (int trial = 0; trial < 2000; trial++)
        {
            var (a, x) = Draw();
            AssertHolds(a.Reciprocal(), 1 / x);
            AssertHolds(WideBall.From(a.ToBall().Reciprocal()), 1 / x);
        }
    }

    [Fact]
    public void A_dot_product_holds_the_exact_one()
    {
        for (int trial = 0; trial < 1000; trial++)
        {
            var terms = Enumerable.Range(0, _random.Next(1, 6)).Select(_ => (Left: Draw(), Right: Draw())).ToList();
            double cancelling = -terms.Sum(term => term.Left.Ball.High * term.Right.Ball.High);
            terms.Add(((WideBall.From(1), 1), (WideBall.From(cancelling), cancelling)));
            AssertHolds(
                WideBall.Dot([.. terms.Select(term => term.Left.Ball)], [.. terms.Select(term => term.Right.Ball)]),
                terms.Aggregate(Rational.Zero, (sum, term) => sum + term.Left.Edge * term.Right.Edge));
        }
    }

    [Fact]
    public void Overflow_and_division_by_zero_prove_nothing()
    {
        Assert.False(WideBall.MultiplyAdd(WideBall.From(1e200), WideBall.From(1e200), default).IsTight);
        Assert.False(DoubleBall.MultiplyAdd(DoubleBall.From(1e200), DoubleBall.From(1e200), default).IsPositive);
        Assert.False(new DoubleBall(1, 2).Reciprocal().IsPositive);
        Assert.False(new WideBall(1, 0, 2).Reciprocal().IsPositive);
    }

    private (WideBall Ball, Rational Edge) Draw()
    {
        double[] u = [.. Enumerable.Range(0, 3).Select(_ => (2 * _random.NextDouble()) - 1)];
        double high = Math.ScaleB(u[0], _random.Next(8) == 0 ? -530 : _random.Next(-3, 4));
        double low = u[1] * (Math.Abs(high) - Math.BitDecrement(Math.Abs(high))) / 2;
        double radius = _random.Next(3) == 0 ? Math.ScaleB(Math.Abs(high), -_random.Next(8, 110)) : 0;
        return (new(high, low, radius), (Rational)high + low + Math.CopySign(radius, u[2]));
    }
}
