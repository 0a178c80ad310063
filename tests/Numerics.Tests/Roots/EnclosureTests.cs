using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Tests.Roots;

/// <summary>The error bounds that every certificate rests on, against exact rational arithmetic.</summary>
public class EnclosureTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Ball_arithmetic_encloses_the_results_at_the_ends()
    {
        for (int round = 0; round < 1000; round++)
        {
            var (left, right) = (DrawBall(200, 100), DrawBall(200, 100));
            var (a, b) = (End(left), End(right));
            AssertHolds(left + right, a + b);
            AssertHolds(left * right, a * b);
            AssertHolds(left.Truncate(_random.Next(100)), a);
            if (right.Sign != 0)
                AssertHolds(left.Divide(right, _random.Next(1, 200)), a / b);
        }
    }

    [Theory]
    [InlineData(30, 300, 300)]
    [InlineData(10, 4000, 12)]
    public void Horner_encloses_the_values_at_the_corners(int degree, int bits, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            int stride = _random.Next(1, 4), offset = _random.Next(3);
            BigInteger[] f = [.. Enumerable.Range(0, _random.Next(degree) + 2).Select(i => (i + offset) % stride == 0 ? Draw(bits) : 0)];
            var z = new ComplexBall(DrawBall(bits, 40), round % 2 == 0 ? default : DrawBall(bits, 40));
            var (x, y) = (End(z.Real), End(z.Imaginary));
            var (real, imaginary) = f.Reverse().Aggregate(
                (Re: Rational.Zero, Im: Rational.Zero), (sum, c) => ((sum.Re * x) - (sum.Im * y) + c, (sum.Re * y) + (sum.Im * x)));
            var value = new BallPolynomial(f).Evaluate(z, _random.Next(10, bits));
            AssertHolds(value.Real, real);
            AssertHolds(value.Imaginary, imaginary);
        }
    }

    [Fact]
    public void The_compensated_bound_holds_at_a_multiple_root()
    {
        for (int round = 0; round < 300; round++)
        {
            var (top, bottom) = (Draw(30) | 1, BigInteger.Abs(Draw(30)) + 1);
            var f = Enumerable.Range(0, _random.Next(1, 6)).Aggregate(
                new[] { Draw(200), Draw(200) | 1 }, (product, _) => new IntegerPolynomial(product).Multiply([-top, bottom]));
            double x = new Rational(top, bottom).ToDouble();
            var step = DoubleDouble.Product(x * DoubleDouble.Unit, _random.NextDouble());
            var compensated = new BallPolynomial(f).Compensated;
            var (value, error) = compensated.Expand(x).At(step, 0);
            var point = (Rational)x + step.High + step.Low;
            var exact = f.Reverse().Aggregate(Rational.Zero, (sum, c) => (sum * point) + c) * Rational.Pow(2, -compensated.Exponent);
            Assert.True(Rational.Abs(exact - value.High - value.Low) <= error);
        }
    }

    private static void AssertHolds(Ball ball, Rational value) => Assert.InRange(value, ball.Lower.ToRational(), ball.Upper.ToRational());

    private Rational End(Ball ball) => (_random.Next(2) == 0 ? ball.Lower : ball.Upper).ToRational();

    private Ball DrawBall(int bits, int spread)
    {
        var middle = Draw(bits);
        return new(middle, _random.Next(2) * _random.Next(1000), _random.Next(-spread, spread) - middle.GetBitLength());
    }

    // Bytes of 0x80 give the largest balanced digits.
    private BigInteger Draw(int bits)
    {
        var bytes = new byte[_random.Next(bits / 8) + 1];
        _random.NextBytes(bytes);
        if (_random.Next(4) == 0)
            Array.Fill(bytes, (byte)0x80);
        return new(bytes);
    }
}
