using Rootsmith.Control.Model;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public class SamplingTests
{
    private const string Cos = "0.540302305868139717400936607443", Sin = "0.841470984807896506652502321630";

    [Fact]
    public void A_chain_of_integrators_follows_its_closed_forms()
    {
        const int N = 25;
        const double Dt = 0.01;
        double[,] chain = Square(N, (i, j) => j == i + 1 ? 1 : 0), last = Matrix(N, 1, (i, _) => i / (N - 1));
        var (a, b) = Sampling.ZeroOrderHold(chain, last, Dt);
        Promise.Holds(Entries(N * N, (i, j) => j < i ? 0 : Term(j - i)), a.Flat());
        Promise.Holds(Entries(N, (_, j) => Term(N - j)), b.Flat());
        Promise.Holds(
            Entries(N * N, (i, j) => Term(N - 1 - i) * Term(N - 1 - j) * Dt / (2 * N - 1 - i - j)),
            Sampling.Noise(chain, last.Times(last.Transposed()), Dt).Flat());

        static Rational Term(int k) => Enumerable.Range(1, k).Aggregate(Rational.One, (term, i) => term * Dt / i);

        static IEnumerable<Rational> Entries(int count, Func<int, int, Rational> entry) =>
            Enumerable.Range(0, count).Select(at => entry(at / N, at % N));
    }

    [Fact]
    public void An_oscillator_turns_and_spreads_its_noise_evenly()
    {
        double[,] turn = Rows([0, 1], [-1, 0]);
        SampledPlant sampled = Sampling.ZeroOrderHold(turn, Rows([0], [1]), 1);
        Promise.Holds($"{Cos} {Sin} -{Sin} {Cos}", sampled.A.Flat());
        Promise.Holds($"0.459697694131860282599063392557 {Sin}", sampled.B.Flat());
        Assert.Equal(Diagonal(3, 3), Sampling.Noise(turn, Identity(2), 3));

        // The double nearest to π falls short of it by the sine.
        Promise.Holds("1.224646799147353177226065932275e-16", [Sampling.ZeroOrderHold(turn, Identity(2), Math.PI).A[0, 1]]);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e12)]
    [InlineData(1e300)]
    public void A_stiff_plant_neither_overflows_nor_loses_its_slow_mode(double rate)
    {
        var (a, b) = Sampling.ZeroOrderHold(Diagonal(-rate, -1), Identity(2), 1);
        Promise.Holds("0 0 0 0.367879441171442321595523770161", a.Flat());
        Promise.Holds([1 / (Rational)rate], [b[0, 0]]);
        Promise.Holds([1 / (2 * (Rational)rate)], [Sampling.Noise(Diagonal(-rate, -1), Identity(2), 1)[0, 0]]);
    }

    // The corners of A and the ends of B, from PARI/GP at 400 digits.
    [Theory]
    [InlineData(1.0 / 8192, "1.000000000000000000000000e0 3.660237551540401307619274e-145 -3.616066560629043914703189e45",
        "8.896630127989915418641484e-1 1.489536320056437318796977e-150 1.152714195422042692596473e-4")]
    [InlineData(0.125, "9.999999999981946366206618e-1 1.187759612433290186601455e-59 -3.239581540185614921320073e46",
        "-9.560282206185178264958496e-2 5.755059981241732703540089e-62 1.032699914669034569341047e-3")]
    [InlineData(4, "1.433651141819195886313398e-19 3.770535787025681072188949e-67 3.934940396136491044962211e31",
        "1.742707172549764010789264e-16 3.187757128069895843219229e-50 -1.254363429631427896829014e-18")]
    public void A_Pade_delay_is_sampled_in_either_companion_form(double dt, string first, string rest)
    {
        double[,] delay = Delay(30), last = Matrix(30, 1, (i, _) => i / 29);
        var (a, b) = Sampling.ZeroOrderHold(delay, last, dt);
        Promise.Holds($"{first} {rest}", [a[0, 0], a[0, 29], a[29, 0], a[29, 29], b[0, 0], b[29, 0]]);

        // The observer form is the transpose. It is given to the digits directly, since the way behind them would agree too.
        double[] transition = new double[30 * 30];
        var observer = new SamplingProblem(delay.Transposed().Flat(), last.Flat(), dt, IsNoise: false, default);
        Assert.True(new DigitExponential(observer).TrySample(transition, new double[30]));
        Promise.Agree(a.Transposed().Flat(), transition);
    }

    [Fact]
    public void Noise_through_a_Pade_delay_agrees_with_Van_Loans_formula_in_PARI()
    {
        double[,] noise = Sampling.Noise(Delay(30), Square(30, (i, j) => i / 29 * (j / 29)), 0.125);
        Promise.Holds(
            "3.497330574905772955211969e-121 -2.650516063833126229721715e-63 3.141386324254329378620301e-3",
            [noise[0, 0], noise[0, 29], noise[29, 29]]);
    }

    [Fact]
    public void Kalman_accepts_sampled_noise_that_rounding_would_make_indefinite()
    {
        // W is of rank one but for an ulp, and the third state integrates the difference of the others, which that ulp alone drives.
        double[,] a = Rows([-1, 0, 0], [0, -1, 0], [1, -1, -1]), w = Rows([1, 1, 0], [1, Math.BitDecrement(1), 0], [0, 0, 0]);
        double[,] noise = Sampling.Noise(a, w, 1);
        Assert.InRange(noise[2, 2], 0, 1e-13);
        Assert.Equal((1 - Math.Exp(-2)) / 2, noise[0, 1], 1e-15);
        Assert.Equal(3, Kalman.Discrete(Sampling.ZeroOrderHold(a, w, 1).A, [1, 0, 1], noise, 1).Gain.Count);

        // Here the variance of the first state underflows, and its covariance with the second does not.
        noise = Sampling.Noise(Rows([0, 1], [0, 0]), Diagonal(0, 1), 1e-120);
        Assert.True(noise[0, 0] == 0 && noise[0, 1] > 0);
        Assert.Equal(noise, Kalman.Discrete(Diagonal(0, 0), [1, 0], noise, 1).GetCovariance());
    }

    [Fact]
    public void Bad_input_to_sampling_is_named()
    {
        double[,] one = Diagonal(1);
        Promise.Refuses("ROOT159", "dt is 0", () => Sampling.ZeroOrderHold(one, one, 0));
        Promise.Refuses("ROOT150", "dt is NaN", () => Sampling.Noise(one, one, double.NaN));
        Promise.Refuses("ROOT151", "b is 2 by 2", () => Sampling.ZeroOrderHold(one, Identity(2), 1));
        Promise.Refuses("ROOT156", "1e434", () => Sampling.ZeroOrderHold(one, one, 1000));
        Promise.Refuses("ROOT156", "exp(a dt)", () => Sampling.ZeroOrderHold(one, one, 1e30));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_Lyapunov_equation_with_a_known_answer_is_solved_exactly(bool continuous, bool stable)
    {
        var random = new Random(4);
        for (int trial = 0; trial < 12; trial++)
        {
            // Stable eigenvalues are -1/4, -1/2 or -3/4, and unstable ones 3 or 5, so none is the mirror image of another.
            int n = random.Next(1, 6);
            double[,] a = Square(n, (i, j) =>
                i > j ? 0 : i < j ? random.Next(-3, 4) : stable || i % 2 == 1 ? -random.Next(1, 4) / 4.0 : 3 + i % 4);
            double[,] half = Square(n, (_, _) => random.Next(-2, 3)), x = half.Plus(half.Transposed()), moved = a.Times(x);
            double[,] q = continuous ? new double[n, n].Minus(moved).Minus(moved.Transposed()) : x.Minus(moved.Times(a.Transposed()));
            Assert.Equal(x, continuous ? Lyapunov.Continuous(a, q) : Lyapunov.Discrete(a, q));
        }
    }

    [Fact]
    public void A_Lyapunov_equation_without_a_unique_solution_is_refused()
    {
        Promise.Refuses("ROOT157", "s = 2, and its negative", () => Lyapunov.Continuous(Diagonal(2, -1, -2), Identity(3)));
        Promise.Refuses("ROOT157", "s = 0 ± 1i", () => Lyapunov.Continuous(Rows([0, 1], [-1, 0]), Identity(2)));
        Promise.Refuses("ROOT157", "z = 4, and its reciprocal", () => Lyapunov.Discrete(Diagonal(0.25, 0, 4), Identity(3)));
        Promise.Refuses("ROOT152", "not symmetric", () => Lyapunov.Discrete(Diagonal(0, 0), Rows([1, 1], [0, 1])));
    }

    /// <summary>The companion matrix of Padé's denominator for a delay of 1. Each coefficient is cut to 53 bits.</summary>
    private static double[,] Delay(int n)
    {
        return Square(n, (i, j) => i < n - 1 ? (j == i + 1 ? 1 : 0) : -Cut(Factorial(2 * n - j) / Factorial(j) / Factorial(n - j)));

        static BigInteger Factorial(int k) => k == 0 ? 1 : k * Factorial(k - 1);

        static double Cut(BigInteger value) => (int)value.GetBitLength() - 53 is var excess and > 0
            ? Math.ScaleB((long)(value >> excess), excess)
            : (long)value;
    }
}
