using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using static System.FormattableString;

namespace Rootsmith.Control.Errors;

/// <summary>Every exception of this package, each with its cause.</summary>
internal static class Refusal
{
    public static InvalidInputException Size(FormattableString message) => new(ErrorIds.SizesDoNotMatch, Invariant(message));

    public static InvalidInputException Weight(FormattableString message) => new(ErrorIds.InvalidWeight, Invariant(message));

    public static InvalidInputException NotFinite(string name, double value) =>
        new(ErrorIds.NotFinite, Invariant($"{name} is {value}, but every number must be finite."));

    public static InvalidInputException ZeroSpectrum(string name) =>
        new(ErrorIds.NoSpectralFactor, $"Every coefficient of {name} is zero, so no factor has a positive leading coefficient.");

    public static InvalidInputException NegativeSpectrum<TDomain>((double From, double To) band)
        where TDomain : ITimeDomain =>
        new(ErrorIds.NoSpectralFactor, $"The spectrum is negative {Describe<TDomain>(band)}, so it has no factor."
            + (band.To - band.From < 1e-3 * band.To ? " So narrow a band suggests that rounding has split a double zero." : ""));

    public static InvalidInputException IndefiniteCost<TDomain>((double From, double To) band, Wording wording)
        where TDomain : ITimeDomain =>
        new(ErrorIds.InvalidWeight, $"{wording.Weight} is slightly indefinite, and here that matters: the spectrum of the problem is "
            + $"negative {Describe<TDomain>(band)}. Add a little to the diagonal of {wording.Weight}.");

    public static InvalidInputException UnstableFixedMode<TDomain>(Complex mode, Wording wording)
        where TDomain : ITimeDomain =>
        new(ErrorIds.UnstableFixedMode, $"The mode at {Describe<TDomain>(mode)} is not stable and {wording.Fixed}.");

    public static InvalidInputException FreeBoundaryMode<TDomain>(double frequency, Wording wording)
        where TDomain : ITimeDomain
    {
        Complex mode = TDomain.IsContinuous ? new(0, frequency) : new(double.CosPi(frequency / Math.PI), double.SinPi(frequency / Math.PI));
        string boundary = TDomain.IsContinuous ? "imaginary axis" : "unit circle";
        return new(ErrorIds.FreeBoundaryMode,
            $"No gain is both optimal and stabilising. The mode at {Describe<TDomain>(mode)} lies on the {boundary} and {wording.Free}.");
    }

    public static LimitExceededException TooLarge(string subject, int limit) =>
        new(ErrorIds.ControlLimit, Invariant($"{subject} is above {limit}, which is the limit."));

    public static LimitExceededException PrecisionLimit() =>
        new(ErrorIds.ControlLimit, Invariant($"The answer could not be certified with {Precision.Limit} bits, which is the limit."));

    private static string Describe<TDomain>((double From, double To) band)
        where TDomain : ITimeDomain
    {
        string format = band.To - band.From < 1e-4 * band.To ? "G17" : "G6", unit = TDomain.IsContinuous ? "rad/s" : "rad/sample";
        string Print(double frequency) => frequency.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        return double.IsInfinity(band.To)
            ? $"at frequencies above {Print(band.From)} {unit}"
            : $"at frequencies between {Print(band.From)} and {Print(band.To)} {unit}";
    }

    private static string Describe<TDomain>(Complex mode)
        where TDomain : ITimeDomain =>
        (TDomain.IsContinuous ? "s = " : "z = ")
        + (mode.Imaginary == 0 ? Invariant($"{mode.Real:G6}") : Invariant($"{mode.Real:G6} ± {Math.Abs(mode.Imaginary):G6}i"));
}
