using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>The regulator of a transfer function, which needs a spectral factor and no matrix equation.</summary>
internal static class TransferRegulator
{
    // The gain and the cost are differences, so the factor needs digits to spare.
    private const double Tolerance = 1e-24;

    /// <summary>Takes checked input, with the numerator padded to the length of the denominator.</summary>
    public static void Solve<TDomain>(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r, Regulator<double> result)
        where TDomain : ITimeDomain
    {
        int size = denominator.Length, length = 6 * size * size + 21 * size + FastFactor.WorkspaceLength(size);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        if (TrySolveFast<TDomain>(numerator, denominator, q, r, result, workspace))
            return;

        BigFloat[] d = BigFloat.From(denominator), form = new BigFloat[size * size];
        ReturnDifference.AddSquare<BigFloat>(BigFloat.From(q), BigFloat.From(numerator), form);
        ReturnDifference.AddSquare<BigFloat>(BigFloat.From(r), d, form);
        ExactSpectrum<TDomain> spectrum = PreciseRegulator.PositiveSpectrum<TDomain>(form, size, Wording.TransferFunction);
        foreach (int precision in Precision.Ladder(size))
        {
            Regulator<BigBall> regulator = Regulator.Allocate<BigBall>(size - 1);
            if (PreciseRegulator.TryEnclose(spectrum, d, form, regulator, precision) && regulator.TryRound(result))
                return;
        }
    }

    private static bool TrySolveFast<TDomain>(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r, Regulator<double> result, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int size = denominator.Length;
        Span<WideBall> output = workspace.Take<WideBall>(size), d = workspace.Take<WideBall>(size);
        Span<WideBall> spectrum = workspace.Take<WideBall>(size), factor = workspace.Take<WideBall>(size);
        Span<WideBall> form = workspace.Take<WideBall>(size * size);
        Scalar.Convert(numerator, output);
        Scalar.Convert(denominator, d);
        ReturnDifference.AddSquare(WideBall.From(q), output, form);
        ReturnDifference.AddSquare(WideBall.From(r), d, form);
        ReturnDifference.AddSpectrum<TDomain, WideBall>(form, spectrum);
        if (!FastFactor.TryEnclose<TDomain>(spectrum, factor, Tolerance, workspace))
            return false;

        Regulator<WideBall> regulator = Regulator.Take(size - 1, ref workspace);
        ReturnDifference.Solve<TDomain, WideBall>(d, form, factor, regulator);
        return regulator.TryRound(result);
    }
}
