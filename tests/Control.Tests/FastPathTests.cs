using Rootsmith.Control;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Riccati;
using Rootsmith.Control.Spectra;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Tests;

public class FastPathTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(14)]
    public void Span_overloads_allocate_nothing(int n)
    {
        var random = new Random(n);
        double[] f = [1, .. new double[n - 1], 1], r = Build.Spectrum([4, .. random.Uniform(n)], continuous: false), g = new double[n + 1];
        double[] a = Build.Square(n, (i, j) => (i == j ? -0.5 : 0) + (random.NextDouble() - 0.5) / n).Flat(), b = random.Uniform(n);
        double[] q = Build.Square(n, (i, j) => i == j ? 1 : 0).Flat(), gain = new double[n], cost = new double[n * n];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Spectral.FactorContinuous(f, g);
            Spectral.FactorDiscrete(r, g);
            Lqr.Continuous(a, b, q, 1, gain, cost, g);
            Lqr.Discrete(a, b, q, 1, gain, cost, g);
            Kalman.Continuous(a, b, q, 1, gain, cost);
            Kalman.Discrete(a, b, q, 1, gain, cost, g.AsSpan(1));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first call loads types and fills the pool.
        Allocated();
        Assert.Equal(0, Math.Min(Allocated(), Allocated()));
    }

    [Fact]
    public void Enclosures_of_factors_hold_the_precise_ones()
    {
        AssertEnclosed<ContinuousTime>();
        AssertEnclosed<DiscreteTime>();

        static void AssertEnclosed<TDomain>()
            where TDomain : ITimeDomain
        {
            var random = new Random(5);
            int proved = 0;
            for (int trial = 0; trial < 50; trial++)
            {
                double[] spectrum = Build.Spectrum(random.Uniform(random.Next(1, 16)), TDomain.IsContinuous);
                var factor = new WideBall[spectrum.Length];
                if (!FastFactor.TryEnclose<TDomain>(Array.ConvertAll(spectrum, WideBall.From), factor, 1, new(new double[200], 200)))
                    continue;

                proved++;
                BigBall[] precise = new ExactSpectrum<TDomain>(BigFloat.From(spectrum)).EncloseFactor(400)!;
                Assert.All(factor.Zip(precise), pair => ArithmeticTests.AssertHolds(pair.First, pair.Second.Value.ToRational()));
            }

            Assert.InRange(proved, 45, 50);
        }
    }

    [Fact]
    public void Plants_that_are_hard_to_control_are_certified_and_agree_with_the_polynomial_method()
    {
        AssertAgree<ContinuousTime>(n: 13, spread: 1);
        AssertAgree<DiscreteTime>(n: 8, spread: 2);

        static void AssertAgree<TDomain>(int n, double spread)
            where TDomain : ITimeDomain
        {
            var random = new Random(9);
            double[] q = Build.Square(n, (i, j) => i == j ? 1 : 0).Flat(), scratch = new double[FastRegulator.WorkspaceLength(n)];
            int proved = 0;
            for (int trial = 0; trial < 20; trial++)
            {
                var plant = new Plant<double>(Array.ConvertAll(random.Uniform(n * n), x => spread * x), random.Uniform(n), q, 1);
                double[] fast = new double[n * n + 2 * n], precise = new double[fast.Length];
                if (!FastRegulator.TrySolve<TDomain>(plant, Parts(fast), new(scratch, scratch.Length)))
                    continue;

                proved++;
                PreciseRegulator.Solve<TDomain>(plant, Parts(precise), Wording.Regulator);
                Promise.Agree(precise, fast);
            }

            Assert.InRange(proved, 19, 20);

            Regulator<double> Parts(Span<double> all) => new(all[..n], all[(2 * n)..], default, all[n..(2 * n)]);
        }
    }

    [Fact]
    public void A_bound_far_from_the_solution_still_holds_it()
    {
        // x² = 4 in continuous time, and x = 4x / (x + 1) in discrete time.
        Assert.True(Encloses<ContinuousTime>(a: 0, q: 4, guess: 2.001, cost: 2, gain: 2));
        Assert.True(Encloses<DiscreteTime>(a: 2, q: 0, guess: 2.999, cost: 3, gain: 1.5));
    }

    [Fact]
    public void The_solution_that_does_not_stabilise_is_not_certified()
    {
        Assert.False(Encloses<ContinuousTime>(a: 0, q: 4, guess: -2, cost: -2, gain: -2));
        Assert.False(Encloses<DiscreteTime>(a: 2, q: 0, guess: 0, cost: 0, gain: 0));
    }

    private static bool Encloses<TDomain>(double a, double q, double guess, double cost, double gain)
        where TDomain : ITimeDomain
    {
        WideBall[] entries = Array.ConvertAll([a, 1, q], WideBall.From);
        var plant = new Plant<WideBall>(entries.AsSpan(0, 1), entries.AsSpan(1, 1), entries.AsSpan(2, 1), WideBall.From(1));
        var riccati = new RiccatiEnclosure<TDomain>(plant, shift: 1, new(new double[100], 100));
        Regulator<WideBall> regulator = Regulator.Allocate<WideBall>(1);
        regulator.Cost[0] = WideBall.From(guess);
        if (!riccati.TryEnclose(regulator, riccati.Evaluate(regulator)))
            return false;

        ArithmeticTests.AssertHolds(regulator.Cost[0], cost);
        ArithmeticTests.AssertHolds(regulator.Gain[0], gain);
        return true;
    }
}
