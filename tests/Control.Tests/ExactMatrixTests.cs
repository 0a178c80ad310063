using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Tests;

/// <summary>Each fast routine on matrices against a plain one that shares nothing with it.</summary>
public class ExactMatrixTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(19)]
    public void The_modular_determinant_and_the_eigenvalue_balls_agree_with_exact_arithmetic(int n)
    {
        var random = new Random(n);
        double[] a = [.. random.Uniform(n * n).Select(x => random.Next(4) == 0 && n > 1 ? 0 : Math.ScaleB(x, random.Next(-3, 4)))];
        var monic = new BigFloat[n + 1];
        Resolvent.Denominator<BigFloat>(BigFloat.From(a), monic, new BigFloat[3 * n + 1]);
        IntegerPolynomial expected = BigFloat.ToIntegers(monic);
        Assert.Equal(expected.PrimitivePart(), PencilDeterminant.Characteristic(BigFloat.From(a), n, default).PrimitivePart());

        // Asking for more than two doubles can give runs every round of improvement.
        foreach (bool isEnough in new[] { true, false })
        {
            List<ComplexBall> balls = Eigenvalues.Enclose(Array.ConvertAll(a, WideBall.From), n, _ => isEnough, default)!;
            Assert.Equal(Zeros.All(expected, default), Zeros.Round(balls));
            Assert.All(balls, ball => Assert.False(Value(expected, ball).IsNonzero));
        }

        static ComplexBall Value(IntegerPolynomial f, ComplexBall z) =>
            f.Reverse().Aggregate(default(ComplexBall), (sum, c) => sum * z - new ComplexBall(Ball.Exact(-c), default));
    }
}
