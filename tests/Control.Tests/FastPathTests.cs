using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Control.Spectra;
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
        Assert.Equal(0, LeastAllocated(() =>
        {
            Spectral.FactorContinuous(f, g);
            Spectral.FactorDiscrete(r, g);
            Lqr.Continuous(a, b, q, 1, gain, cost, g);
            Lqr.Discrete(a, b, q, 1, gain, cost, g);
            Kalman.Continuous(a, b, q, 1, gain, cost);
            Kalman.Discrete(a, b, q, 1, gain, cost, g.AsSpan(1));
        }));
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
                Assert.All(factor.Zip(precise), pair => BallAssertions.AssertHolds(pair.First, pair.Second.Value.ToRational()));
            }

            Assert.InRange(proved, 45, 50);
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 6)]
    [InlineData(12, 4)]
    [InlineData(30, 5)]
    public void Span_overloads_for_several_inputs_allocate_nothing(int n, int m)
    {
        var random = new Random(n);
        double[] a = [.. random.Uniform(n * n).Select(x => x / Math.Sqrt(n))], b = random.Uniform(n * m);
        double[] q = Build.Identity(n).Flat(), r = Build.Identity(m).Flat(), s = [.. random.Uniform(n * m).Select(x => x / (n + m))];
        double[] gain = new double[n * m], update = new double[n * m], cost = new double[n * n];
        Assert.Equal(0, LeastAllocated(() =>
        {
            Lqr.Continuous(a, b, q, r, gain, cost, s);
            Lqr.Discrete(a, b, q, r, gain, cost, s);
            Riccati.Continuous(a, b, q, r, gain, cost, s);
            Riccati.Discrete(a, b, q, r, gain, cost, s);
            Kalman.Continuous(a, b, q, r, gain, cost, s);
            Kalman.Discrete(a, b, q, r, gain, cost, update, s);
        }));
    }

    [Theory]
    [InlineData("quadrotor")]
    [InlineData("quadrotor-sampled")]
    [InlineData("unweighted-lag-41")]
    [InlineData("unweighted-lag-41-two-inputs")]
    [InlineData("free-input-sampled")]
    [InlineData("mixed-units")]
    public void Exact_zeros_and_odd_scales_need_no_long_numbers(string name)
    {
        StoredPlant plant = StoredPlant.All[name];
        double[] a = plant.A.Flat(), b = plant.B.Flat(), q = plant.Q.Flat(), r = plant.R.Flat();
        double[] gain = new double[b.Length], cost = new double[a.Length];
        Assert.Equal(0, LeastAllocated(plant.IsContinuous
            ? () => Lqr.Continuous(a, b, q, r, gain, cost)
            : () => Lqr.Discrete(a, b, q, r, gain, cost)));
    }

    [Fact]
    public void Plants_that_are_hard_to_control_are_certified_in_hardware_and_agree_with_long_numbers()
    {
        AssertAgree<ContinuousTime>(n: 13, spread: 1);
        AssertAgree<DiscreteTime>(n: 8, spread: 2);

        static void AssertAgree<TDomain>(int n, double spread)
            where TDomain : ITimeDomain
        {
            var random = new Random(9);
            int proved = 0;
            for (int trial = 0; trial < 20; trial++)
            {
                var plant = new Plant<double>(new double[Plant.Length(n, 1)], n, 1);
                Array.ConvertAll(random.Uniform(n * n), x => spread * x).CopyTo(plant.A);
                random.Uniform(n).CopyTo(plant.Input);
                Build.Identity(n).Flat().CopyTo(plant.Q);
                plant.R[0] = 1;
                double[] fast = new double[n * n + 2 * n], precise = new double[fast.Length];
                if (Attempt<TDomain, WideBall, Plain>.Run(plant, Parts(fast), default, default) != Outcome.Solved)
                    continue;

                proved++;
                Assert.Equal(Outcome.Solved, Attempt<TDomain, BigBall, DoubleDouble>.Run(plant, Parts(precise), default, default));
                Promise.Agree(precise, fast);
            }

            Assert.InRange(proved, 19, 20);

            Regulator<double> Parts(Span<double> all) => new(all[..n], all[(2 * n)..], default, all[n..(2 * n)]);
        }
    }

    // The first call loads types and fills the pool.
    private static long LeastAllocated(Action calls) => Enumerable.Range(0, 3).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        calls();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
