using Rootsmith.Scalars;

namespace Rootsmith.Tests;

internal static class BallAssertions
{
    public static void AssertHolds(WideBall ball, Rational exact) =>
        Assert.True(Rational.Abs(exact - ball.High - ball.Low) <= ball.Radius, $"{ball} misses {exact.ToDouble():R}");
}
