using Rootsmith.Scalars;

namespace Rootsmith.Tests.Scalars;

public class BallTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 5)]
    [InlineData(-5, 5)]
    [InlineData(5, 5)]
    public void A_divisor_that_holds_zero_is_refused(int middle, int radius)
    {
        var divisor = new Ball(middle, radius, -3);
        Assert.Null(Ball.Exact(1).TryDivide(divisor, 64));
        Assert.Throws<DivideByZeroException>(() => Ball.Exact(1).Divide(divisor, 64));
        Assert.Null(new ComplexBall(Ball.Exact(1), default).Divide(new(divisor, divisor), 64));
    }

    [Theory]
    [InlineData(6, 5)]
    [InlineData(-1_000_000_001, 1_000_000_000)]
    public void A_divisor_that_only_just_misses_zero_gives_every_quotient(int middle, int radius)
    {
        Ball quotient = Ball.Exact(7).Divide(new Ball(middle, radius, 0), bits: 4);
        foreach (int end in new[] { middle - radius, middle + radius })
            Assert.InRange(new Rational(7, end), quotient.Lower.ToRational(), quotient.Upper.ToRational());
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-3e300)]
    [InlineData(double.Epsilon)]
    public void A_double_converts_exactly(double value) => Assert.Equal((Rational)value, Ball.From(value).ToRational());
}
