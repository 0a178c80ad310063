using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;

namespace Rootsmith.Control;

/// <summary>
/// Spectral factors of polynomials. Every coefficient is within one unit in the last place of the exact factor of the doubles given.
/// Zeros on the boundary of the stable region, and repeated zeros, are allowed.
/// </summary>
public static partial class Spectral
{
    /// <summary>Finds g with g(s) g(-s) = f[0] + f[1] s² + f[2] s⁴ + ..., and no zeros right of the imaginary axis.</summary>
    /// <param name="f">The spectrum, in ascending powers of s². Zeros at its end are ignored.</param>
    /// <returns>The coefficients of g in ascending powers of s. The last is positive.</returns>
    /// <exception cref="InvalidInputException">The spectrum is negative at some frequency, zero everywhere, or not finite.</exception>
    /// <exception cref="LimitExceededException">The degree is above 1024.</exception>
    public static double[] FactorContinuous(ReadOnlySpan<double> f)
    {
        double[] g = new double[f.LastIndexOfAnyExcept(0.0) + 1];
        FactorContinuous(f, g);
        return g;
    }

    /// <inheritdoc cref="FactorContinuous(ReadOnlySpan{double})"/>
    public static double[] FactorContinuous(double[] f) => FactorContinuous((f ?? throw new ArgumentNullException(nameof(f))).AsSpan());

    /// <summary>As <see cref="FactorContinuous(double[])"/>, but allocates nothing unless the problem needs more precision.</summary>
    /// <param name="f">The spectrum, in ascending powers of s².</param>
    /// <param name="g">Receives the factor, followed by zeros. It may be the same memory as <paramref name="f"/>.</param>
    /// <returns>The number of coefficients of the factor.</returns>
    public static int FactorContinuous(ReadOnlySpan<double> f, Span<double> g) => FactorContinuous(f, g, CancellationToken.None);

    /// <summary>As <see cref="FactorContinuous(ReadOnlySpan{double}, Span{double})"/>, but it can be cancelled.</summary>
    public static int FactorContinuous(ReadOnlySpan<double> f, Span<double> g, CancellationToken cancellationToken) =>
        Factor<ContinuousTime>(f, g, nameof(f), cancellationToken);

    /// <summary>Finds the minimum-phase g with Σ g[i] g[i+k] = r[k].</summary>
    /// <param name="r">The autocorrelation, from lag 0.</param>
    /// <returns>As many coefficients as <paramref name="r"/> has, in ascending powers of the delay. The first is positive.</returns>
    /// <exception cref="InvalidInputException">The spectrum is negative at some frequency, zero everywhere, or not finite.</exception>
    /// <exception cref="LimitExceededException">The degree is above 1024.</exception>
    public static double[] FactorDiscrete(ReadOnlySpan<double> r)
    {
        double[] g = new double[r.Length];
        FactorDiscrete(r, g);
        return g;
    }

    /// <inheritdoc cref="FactorDiscrete(ReadOnlySpan{double})"/>
    public static double[] FactorDiscrete(double[] r) => FactorDiscrete((r ?? throw new ArgumentNullException(nameof(r))).AsSpan());

    /// <summary>As <see cref="FactorDiscrete(double[])"/>, but allocates nothing unless the problem needs more precision.</summary>
    /// <param name="r">The autocorrelation, from lag 0.</param>
    /// <param name="g">Receives the factor, followed by zeros. It may be the same memory as <paramref name="r"/>.</param>
    /// <returns>The number of coefficients of the factor, up to the last that is not zero.</returns>
    public static int FactorDiscrete(ReadOnlySpan<double> r, Span<double> g) => FactorDiscrete(r, g, CancellationToken.None);

    /// <summary>As <see cref="FactorDiscrete(ReadOnlySpan{double}, Span{double})"/>, but it can be cancelled.</summary>
    public static int FactorDiscrete(ReadOnlySpan<double> r, Span<double> g, CancellationToken cancellationToken) =>
        Factor<DiscreteTime>(r, g, nameof(r), cancellationToken);

    /// <summary>
    /// Factors an autocorrelation that rounding may have made negative somewhere, as happens to a squared filter with zeros on the unit
    /// circle. The factor is that for r[0] + lift, which is the least double from r[0] up for which there is one.
    /// </summary>
    /// <param name="r">The autocorrelation, from lag 0.</param>
    /// <param name="lift">
    /// What was added to r[0]: zero if r has a factor itself. More than a few dozen ulps of r[0] are not rounding.
    /// </param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>As many coefficients as <paramref name="r"/> has, in ascending powers of the delay. The first is positive.</returns>
    /// <exception cref="InvalidInputException">The lifted spectrum is zero everywhere, or a number is not finite.</exception>
    /// <exception cref="LimitExceededException">The degree is above 1024.</exception>
    public static double[] FactorDiscreteWithLift(double[] r, out double lift, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        ReadOnlySpan<double> lags = Check.Polynomial(r, nameof(r));
        double[] g = new double[r.Length];
        lift = lags.IsEmpty ? throw Refusal.ZeroSpectrum(nameof(r)) : LeastLift.Factor(lags, g, cancellationToken);
        return g;
    }

    private static int Factor<TDomain>(ReadOnlySpan<double> spectrum, Span<double> g, string name, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        cancellation.ThrowIfCancellationRequested();
        spectrum = Check.Polynomial(spectrum, name);
        if (spectrum.IsEmpty)
            throw Refusal.ZeroSpectrum(name);
        if (g.Length < spectrum.Length)
            throw Refusal.Size($"g has room for {g.Length} coefficients, but the factor has {spectrum.Length}.");

        SpectralFactor.Find<TDomain>(spectrum, g, cancellation);
        g[spectrum.Length..].Clear();
        return spectrum.Length;
    }
}
