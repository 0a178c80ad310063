using Rootsmith.Scalars;

namespace Rootsmith.Tests.Doubles;

public class SimdBallTests
{
    [Fact]
    public void Cancellation_leaves_the_digits_of_the_last_places()
    {
        // (1 + e)² - 1 - 2e = e²
        double e = Math.ScaleB(3, -100);
        SimdBall one = SimdBall.Constant(1), x = one + SimdBall.Constant(e);
        Assert.Equal((e * e, e * e), ((x * x) - one - SimdBall.Constant(2 * e)).Around(0).Roundings);
    }

    [Fact]
    public void Roots_and_reciprocals_meet_their_equations_within_small_radii()
    {
        var random = new Random(3);
        SimdBall one = SimdBall.Constant(1), i = SimdBall.SquareRoot(SimdBall.Constant(-1));
        for (int trial = 0; trial < 50; trial++)
        {
            SimdBall z = SimdBall.Constant(random.NextDouble() - 0.5) + (i * SimdBall.Constant(trial % 2 * (random.NextDouble() - 0.5)));
            SimdBall root = SimdBall.SquareRoot(z);
            foreach (SimdBall zero in new[] { (root * root) - z, (z * SimdBall.Reciprocal(z)) - one })
            {
                Assert.InRange(zero.Rounded.Real[0], -zero.Radius[0], zero.Radius[0]);
                Assert.InRange(zero.Rounded.Imaginary[0], -zero.Radius[0], zero.Radius[0]);
                Assert.InRange(zero.Radius[0], 0, 1e-70);
            }
        }
    }

    [Fact]
    public void A_ball_that_may_be_zero_has_no_root_and_no_reciprocal()
    {
        SimdBall root = SimdBall.SquareRoot(SimdBall.Constant(2)), zero = (root * root) - SimdBall.Constant(2);
        Assert.Equal(0, zero.NonZero);
        Assert.False(double.IsFinite(SimdBall.SquareRoot(zero).Radius[0]));
        Assert.False(double.IsFinite(SimdBall.Reciprocal(zero).Radius[0]));
    }
}
