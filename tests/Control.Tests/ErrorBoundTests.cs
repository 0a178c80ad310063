using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Tests;

/// <summary>The bound of the Riccati engine, at matrices so far from the solution that a bound which is too small would show.</summary>
public class ErrorBoundTests
{
    [Fact]
    public void The_bound_holds_the_known_cost_and_gains_in_every_arithmetic()
    {
        AssertHolds<ContinuousTime, WideBall, Plain>();
        AssertHolds<DiscreteTime, WideBall, Plain>();
        AssertHolds<ContinuousTime, BigBall, DoubleDouble>();
        AssertHolds<DiscreteTime, BigBall, BigFloat>();

        static void AssertHolds<TDomain, TBall, TPoint>()
            where TDomain : ITimeDomain
            where TBall : struct, IEnclosure<TBall>
            where TPoint : struct, IApproximation<TPoint>
        {
            var random = new Random(12);
            var (proved, refused, sharpest) = (0, 0, 0.0);
            for (int trial = 0; trial < 200; trial++)
            {
                int n = random.Next(2, 6), m = random.Next(1, 4), size = -random.Next(2, 40);
                KnownProblem problem = KnownProblem.Draw(random, n, m, TDomain.IsContinuous);
                double[,] noise = Build.Square(n, (_, _) => Math.ScaleB(random.Next(-8, 9), size));
                if (Enclose<TDomain, TBall, TPoint>(problem, problem.P.Plus(noise).Plus(noise.Transposed())) is not { } balls)
                {
                    refused++;
                    continue;
                }

                // The update gain M has W M = Bᵀ P, with W = R + Bᵀ P B. So W times its balls must hold that.
                proved++;
                double[,] pushed = problem.B.Transposed().Times(problem.P);
                WideBall[] weight = Array.ConvertAll(problem.R.Plus(pushed.Times(problem.B)).Flat(), WideBall.From);
                WideBall[] product = TDomain.IsContinuous ? [] : Matrix.Product(weight, balls[^(m * n)..], m);
                WideBall[] all = [.. balls[..^(m * n)], .. product];
                foreach (var (ball, exact) in all.Zip([.. problem.K.Flat(), .. problem.P.Flat(), .. pushed.Flat()]))
                {
                    BallAssertions.AssertHolds(ball, exact);
                    sharpest = Math.Max(sharpest, Math.Abs(ball.High - exact) / ball.Radius);
                }
            }

            Assert.True(proved >= 60 && refused >= 20, $"{proved} were proved and {refused} refused.");
            Assert.InRange(sharpest, 0.01, 1);
        }
    }

    [Fact]
    public void A_solution_that_does_not_stabilise_is_not_certified()
    {
        // Two uncoupled states. In continuous time x² = 4 for each, and in discrete time x = 4x / (x + 1).
        double[,] identity = Build.Identity(2), zero = new double[2, 2];
        var continuous = new KnownProblem(true, zero, identity, Build.Diagonal(4, 4), identity, zero, zero, zero, []);
        KnownProblem discrete = continuous with { IsContinuous = false, A = Build.Diagonal(2, 2), Q = zero };
        Assert.NotNull(Enclose<ContinuousTime, WideBall, Plain>(continuous, Build.Diagonal(2, 2)));
        Assert.Null(Enclose<ContinuousTime, WideBall, Plain>(continuous, Build.Diagonal(2, -2)));
        Assert.NotNull(Enclose<DiscreteTime, WideBall, Plain>(discrete, Build.Diagonal(3, 3)));
        Assert.Null(Enclose<DiscreteTime, WideBall, Plain>(discrete, Build.Diagonal(3, 0)));
    }

    /// <summary>The balls of the gain, the cost and the update gain around x, end to end.</summary>
    private static WideBall[]? Enclose<TDomain, TBall, TPoint>(KnownProblem problem, double[,] x)
        where TDomain : ITimeDomain
        where TBall : struct, IEnclosure<TBall>
        where TPoint : struct, IApproximation<TPoint>
    {
        const int Precision = 128;
        int n = x.GetLength(0), m = problem.R.GetLength(0);
        Workspace heap = default;
        Plant<double> data = new(n, m, ref heap);
        Plant<TBall> plant = new(n, m, ref heap);
        Arguments.Of(Purpose.Equation, problem.A, problem.B, problem.Q, problem.R, problem.S)
            .CopyTo(data, TDomain.IsContinuous, heap, default);
        data.CopyTo(plant, Precision);

        var riccati = new RiccatiEnclosure<TDomain, TBall, TPoint>(
            n, m, true, TPoint.From(0.7, Precision), new(Precision, default), ref heap);
        Scalar.Convert(x.Flat(), riccati.X, Precision);
        TBall[] gain = new TBall[m * n], cost = new TBall[n * n], update = new TBall[m * n];
        return riccati.TryEvaluate(plant, heap) && riccati.TryEnclose(plant, new(gain, cost, default, update), heap)
            ? [.. gain.Concat(cost).Concat(update).Select(ball => ball.ToWide())]
            : null;
    }
}
