namespace Rootsmith.Tests;

public class SpectralTests
{
    // Zeros inside the region or on its boundary, rational and not.
    private static readonly double[][] ContinuousPieces = [[0, 1], [1, 1], [3, 2], [1, 0, 1], [2, 0, 1], [1, 1, 1], [1, 0, 3, 0, 1]];
    private static readonly double[][] DiscretePieces = [[1, 1], [1, -1], [2, 1], [1, 0, 1], [2, 3, 2], [3, -1, 1], [1, 1, 1, 1, 1]];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_product_of_repeated_and_boundary_zeros_is_recovered_exactly(bool continuous)
    {
        var random = new Random(7);
        for (int trial = 0; trial < 150; trial++)
        {
            double[] g = Build.Product(random.GetItems(continuous ? ContinuousPieces : DiscretePieces, random.Next(8)));
            Assert.Equal(g, Build.Factor(Build.Spectrum(g, continuous), continuous));
        }
    }

    [Fact]
    public void A_boundary_zero_is_split_from_its_conjugate_off_the_boundary() =>
        // (s⁴ - 2)² has the factor (s² + √2)(s + ⁴√2)².
        Promise.Holds(
            "2 3.363585661014858172124501904933 2.828427124746190097603377448419 2.378414230005442133434999941121 1",
            Spectral.FactorContinuous([4, 0, -4, 0, 1]));

    [Theory]
    [InlineData(64)]
    [InlineData(101)]
    public void A_moving_sum_has_all_its_zeros_on_the_circle(int degree)
    {
        double[] ones = [.. Enumerable.Repeat(1.0, degree + 1)];
        Assert.Equal(ones, Spectral.FactorDiscrete(Build.Spectrum(ones, continuous: false)));
    }

    [Fact]
    public void A_comb_has_exact_zeros_between_its_teeth()
    {
        double[] comb = [1, .. new double[63], 1];
        Assert.Equal(comb, Spectral.FactorDiscrete(Build.Spectrum(comb, continuous: false)));
    }

    [Theory]
    [InlineData(64)]
    [InlineData(80)]
    public void A_Butterworth_factor_of_high_degree_follows_its_product_formula(int n)
    {
        double[] g = Spectral.FactorContinuous([1, .. new double[n - 1], 1]);
        Assert.Equal(g, Enumerable.Reverse(g));
        for (int k = 1; k <= n; k++)
            Assert.Equal(1, g[k] / g[k - 1] * double.SinPi(k / (2.0 * n)) / double.SinPi((n - k + 1) / (2.0 * n)), 2e-15);
    }

    [Theory]
    [InlineData(-537, 0)]
    [InlineData(500, 0)]
    [InlineData(-500, 330)]
    [InlineData(500, -330)]
    public void Scaling_by_powers_of_two_is_exact(int size, int frequency)
    {
        double[] g = [.. new[] { 6.0, 11, 6, 1 }.Select((c, i) => Math.ScaleB(c, size + frequency * i))];
        Assert.Equal(g, Spectral.FactorContinuous(Build.Spectrum(g, continuous: true)));
    }

    [Fact]
    public void Zeros_at_the_end_shorten_a_continuous_factor_and_pad_a_discrete_one()
    {
        Assert.Equal([1.0, 1], Spectral.FactorContinuous([1, -1, 0, 0]));
        Assert.Equal([2.0, 1, 0], Spectral.FactorDiscrete([5, 2, 0]));

        double[] inPlace = [0, -4, 1, 0];
        Assert.Equal(3, Spectral.FactorContinuous(inPlace, inPlace));
        Assert.Equal([0.0, 2, 1, 0], inPlace);
    }

    [Fact]
    public void A_negative_spectrum_is_refused_with_its_frequencies()
    {
        Promise.Refuses("ROOT153", "between 0.618034 and 1.61803 rad/s", () => Spectral.FactorContinuous([1, 3, 1]));
        Promise.Refuses("ROOT153", "above 2 rad/s", () => Spectral.FactorContinuous([4, 1]));
        Promise.Refuses("ROOT153", "above 0 rad/s", () => Spectral.FactorContinuous([0, 1]));
        Promise.Refuses("ROOT153", "above 1 rad/s", () => Spectral.FactorContinuous([1, 3, 3, 1]));
        Promise.Refuses("ROOT153", "between 2.0944 and 3.14159 rad/sample", () => Spectral.FactorDiscrete([1, 1]));
        Promise.Refuses("ROOT153", "between 0 and 3.14159", () => Spectral.FactorDiscrete([-2, 1]));
        Promise.Refuses("ROOT153", "rounding", () => Spectral.FactorContinuous([Math.BitDecrement(1), 2, 1]));
        Promise.Refuses("ROOT153", "rounding", () => Spectral.FactorDiscrete([Math.BitDecrement(2), 1]));
    }

    [Theory]
    [InlineData(101)]
    [InlineData(255)]
    public void A_squared_filter_gets_the_least_lift_that_has_a_factor(int taps)
    {
        // A windowed sinc has its stop band's zeros on the unit circle.
        double[] filter = [.. Enumerable.Range(-taps / 2, taps).Select(k => (1.1 + double.CosPi(2.0 * k / taps)) * Sinc(0.3 * k))];
        double[] r = Build.Spectrum(filter, continuous: false), g = Spectral.FactorDiscreteWithLift(r, out double lift);
        Assert.InRange(lift, double.Epsilon, 1e-14 * r[0]);

        r[0] += lift;
        Assert.Equal(r, Build.Spectrum(g, continuous: false), (x, y) => Math.Abs(x - y) < 1e-15 * r[0]);
        r[0] = Math.BitDecrement(r[0]);
        Promise.Refuses("ROOT153", "FactorDiscreteWithLift", () => Spectral.FactorDiscrete(r));

        static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);
    }

    [Fact]
    public void A_lift_is_exact_where_the_least_value_is_a_double()
    {
        Assert.Equal([2.0, 1, 0], Spectral.FactorDiscreteWithLift([5, 2, 0], out double lift));
        Assert.Equal(0, lift);
        Assert.Equal([1.0, 1], Spectral.FactorDiscreteWithLift([-1, 1], out lift));
        Assert.Equal(3, lift);
        Assert.Equal([1.0, 1, 1], Spectral.FactorDiscreteWithLift([2.5, 2, 1], out lift));
        Assert.Equal(0.5, lift);
    }

    [Fact]
    public void Malformed_input_is_refused()
    {
        Promise.Refuses("ROOT150", "f[1] is NaN", () => Spectral.FactorContinuous([1, double.NaN]));
        Promise.Refuses("ROOT150", "r[0] is Infinity", () => Spectral.FactorDiscrete([double.PositiveInfinity]));
        Promise.Refuses("ROOT151", "no coefficients", () => Spectral.FactorDiscrete([]));
        Promise.Refuses("ROOT151", "room for 1", () => Spectral.FactorDiscrete([5, 2], new double[1]));
        Promise.Refuses("ROOT153", "is zero", () => Spectral.FactorContinuous([0, 0]));
        Promise.Refuses("ROOT156", "1024", () => Spectral.FactorDiscrete([3, .. new double[1024], 1]));
        Assert.Throws<ArgumentNullException>(() => Spectral.FactorContinuous(null!));
    }
}
