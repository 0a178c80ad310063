using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The exact spectrum of a regulator problem. Its zeros are the poles of the optimal loop and their mirror images, so the closed-loop
/// polynomial is its spectral factor, and a zero on the boundary means that no stabilising solution exists.
/// </summary>
internal static class Hamiltonian
{
    /// <summary>
    /// The determinant of the equations for the state x, the costate λ and the input u along an optimal path, at the frequency s or z:
    /// <code>
    /// s x = A x + B u     s λ = -Q x - Aᵀ λ - S u     0 = Sᵀ x + Bᵀ λ + R u
    /// z x = A x + B u       λ =  Q x + z Aᵀ λ + S u   0 = Sᵀ x + z Bᵀ λ + R u
    /// </code>
    /// Its n + 1 coefficients are those that <see cref="Spectral"/> takes, up to a factor that makes it positive if it has one sign.
    /// </summary>
    public static BigFloat[] Spectrum<TDomain>(Plant<double> data, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        var plant = new Plant<BigFloat>(new BigFloat[data.Entries.Length], data.Order, data.Inputs);
        data.CopyTo(plant, precision: 0);
        return Spectrum<TDomain>(plant, BigFloat.From(1), cancellation);
    }

    /// <summary>The same for the problem whose entries are those of the plant over a positive denominator.</summary>
    public static BigFloat[] Spectrum<TDomain>(Plant<BigFloat> plant, BigFloat denominator, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        int n = plant.Order, m = plant.Inputs, size = 2 * n + m;
        BigFloat[] constant = new BigFloat[size * size], slope = new BigFloat[size * size];

        // The determinant is that of constant - s slope. In discrete time the terms in λ change places.
        BigFloat[] onCostate = TDomain.IsContinuous ? constant : slope, ofCostate = TDomain.IsContinuous ? slope : constant;
        BigFloat sign = BigFloat.From(TDomain.IsContinuous ? 1 : -1);
        for (int i = 0; i < n; i++)
        {
            int state = i * size, costate = (n + i) * size;
            slope[state + i] = ofCostate[costate + n + i] = denominator;
            for (int j = 0; j < n; j++)
            {
                (constant[state + j], constant[costate + j]) = (plant.A[i * n + j], -plant.Q[i * n + j]);
                onCostate[costate + n + j] = -sign * plant.A[j * n + i];
            }

            for (int k = 0, input = 2 * n * size; k < m; k++, input += size)
            {
                (constant[state + 2 * n + k], constant[costate + 2 * n + k]) = (plant.Input[k * n + i], -plant.Cross[k * n + i]);
                (constant[input + i], onCostate[input + n + i]) = (plant.Cross[k * n + i], sign * plant.Input[k * n + i]);
            }
        }

        for (int k = 0; k < m; k++)
            plant.R.Slice(k * m, m).CopyTo(constant.AsSpan((2 * n + k) * size + 2 * n));

        IntegerPolynomial determinant = PencilDeterminant.Of(constant, slope, size, cancellation);
        int normal = TDomain.IsContinuous ? determinant[2 * n].Sign * (n % 2 == 0 ? 1 : -1) : determinant[n].Sign;
        return [.. Enumerable.Range(0, n + 1).Select(i => determinant[TDomain.IsContinuous ? 2 * i : n + i])
            .Select(c => new BigFloat(Ball.Exact(normal < 0 ? -c : c)))];
    }

    /// <summary>The spectrum of a cost that should be semidefinite; a refusal unless it is positive at every frequency.</summary>
    public static ExactSpectrum<TDomain> RequirePositive<TDomain>(BigFloat[] coefficients, Wording wording, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        var spectrum = new ExactSpectrum<TDomain>(coefficients, cancellation);
        if (spectrum.NegativeBand is { } band)
            throw Refusal.IndefiniteCost(band, TDomain.IsContinuous, wording);
        return spectrum.FirstZero is { } frequency ? throw Refusal.FreeBoundaryMode(frequency, TDomain.IsContinuous, wording) : spectrum;
    }

    /// <summary>The n poles of the closed loop, from the spectrum of a problem that has a stabilising solution.</summary>
    public static Complex[] Poles<TDomain>(BigFloat[] spectrum, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        BigInteger[] c = BigFloat.ToIntegers(spectrum);
        IntegerPolynomial mirrored = TDomain.IsContinuous ? [.. c.SelectMany(term => new[] { term, 0 })] : [.. c.Skip(1).Reverse(), .. c];
        return Zeros.Stable<TDomain>(mirrored, cancellation);
    }

    /// <summary>The monic polynomial of those poles.</summary>
    public static void FindPolynomial<TDomain>(BigFloat[] spectrum, Span<double> polynomial, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        var exact = new ExactSpectrum<TDomain>(spectrum, cancellation);
        foreach (int precision in Precision.Ladder(spectrum.Length))
        {
            if (EncloseFactor(exact, spectrum.Length, precision) is not { } factor)
                continue;

            Matrix.Scale<BigBall>(factor, factor[^1].Reciprocal());
            if (Precision.TryRound<BigBall>(factor, polynomial))
                return;
        }
    }

    /// <summary>
    /// The spectral factor in ascending powers of s or z, with a positive last coefficient. Null when the precision is too low.
    /// </summary>
    public static BigBall[]? EncloseFactor<TDomain>(ExactSpectrum<TDomain> spectrum, int length, int precision)
        where TDomain : ITimeDomain
    {
        if (spectrum.EncloseFactor(precision) is not { } factor)
            return null;

        // A discrete factor is in powers of 1/z, and a lower degree means poles at the origin.
        Array.Resize(ref factor, length);
        if (!TDomain.IsContinuous)
            Array.Reverse(factor);
        return factor[^1].IsPositive ? factor : null;
    }
}
