using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>Factors a spectrum by the cheapest method that can prove its answer.</summary>
internal static class SpectralFactor
{
    // When the iteration has settled, the spectrum is most likely positive, and a failed proof only had too few bits. After this many
    // failures, the sign of the spectrum is decided exactly instead.
    private const int FailedProofs = 2;

    /// <summary>Takes finite coefficients, the last of them not zero.</summary>
    public static void Find<TDomain>(ReadOnlySpan<double> spectrum, Span<double> factor, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        if (FindOrLocateDip<TDomain>(spectrum, factor, cancellation) is { } band)
            throw Refusal.NegativeSpectrum(band, TDomain.IsContinuous);
    }

    /// <summary>Writes the factor and returns null, or returns the lowest band of frequencies in which the spectrum is negative.</summary>
    public static (double From, double To)? FindOrLocateDip<TDomain>(
        ReadOnlySpan<double> spectrum, Span<double> factor, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        // Two lists of wide balls, of three doubles each.
        int length = 6 * spectrum.Length + FastFactor.WorkspaceLength(spectrum.Length);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        if (TryFindFast<TDomain>(spectrum, factor, workspace) || TryFindPrecisely<TDomain>(spectrum, factor, cancellation))
            return null;

        var exact = new ExactSpectrum<TDomain>(BigFloat.From(spectrum), cancellation);
        if (exact.NegativeBand is { } band)
            return band;

        foreach (int precision in Precision.Ladder(spectrum.Length))
        {
            if (exact.EncloseFactor(precision) is { } enclosure && Precision.TryRound<BigBall>(enclosure, factor))
                break;
        }

        return null;
    }

    private static bool TryFindPrecisely<TDomain>(ReadOnlySpan<double> spectrum, Span<double> factor, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        if (PreciseFactor<TDomain>.Seeded(spectrum, cancellation) is not { } precise)
            return false;

        int failures = 0;
        foreach (int precision in Precision.Ladder(spectrum.Length))
        {
            BigBall[]? enclosure = precise.Enclose(BigBall.From(BigFloat.From(spectrum), precision), precision);
            if (enclosure is null ? !precise.HasSettled || ++failures > FailedProofs : Precision.TryRound<BigBall>(enclosure, factor))
                return enclosure is not null;
        }

        return false;
    }

    private static bool TryFindFast<TDomain>(ReadOnlySpan<double> spectrum, Span<double> factor, Workspace workspace)
        where TDomain : ITimeDomain
    {
        // Integrators are common, and cost nothing: s^m is the factor of (-s²)^m.
        int integrators = TDomain.IsContinuous ? spectrum.IndexOfAnyExcept(0.0) : 0, length = spectrum.Length - integrators;
        Span<WideBall> rest = workspace.Take<WideBall>(length), enclosure = workspace.Take<WideBall>(length);
        for (int i = 0; i < length; i++)
            rest[i] = WideBall.From(integrators % 2 == 0 ? spectrum[integrators + i] : -spectrum[integrators + i]);
        if (!FastFactor.TryEnclose<TDomain>(rest, enclosure, WideBall.Tight, workspace)
            || !Precision.TryRound<WideBall>(enclosure, factor[integrators..]))
        {
            return false;
        }

        factor[..integrators].Clear();
        return true;
    }
}
