using System.Globalization;
using static System.FormattableString;

namespace Rootsmith.Control.Errors;

/// <summary>Every exception of this package, each with its cause. A frequency is in rad/s, or in discrete time in rad/sample.</summary>
internal static class Refusal
{
    // Rounding splits a double zero by about the square root of 1e-16, and by more where the spectrum is flat.
    private const double SplitZeroWidth = 1e-3;

    // Six digits tell the ends of a band apart down to this relative width.
    private const double ShortFormatWidth = 1e-4;

    public static InvalidInputException Size(FormattableString message) => new(ErrorIds.SizesDoNotMatch, Invariant(message));

    public static InvalidInputException Weight(FormattableString message) => new(ErrorIds.InvalidWeight, Invariant(message));

    public static InvalidInputException NotFinite(string name, double value) =>
        new(ErrorIds.NotFinite, Invariant($"{name} is {value}, but every number must be finite."));

    public static InvalidInputException SampleTime(string name, double value) =>
        new(ErrorIds.InvalidSampleTime, Invariant($"{name} is {value}, but a sample time must be positive."));

    public static InvalidInputException ZeroSpectrum(string name) =>
        new(ErrorIds.NoSpectralFactor, $"Every coefficient of {name} is zero, so no factor has a positive leading coefficient.");

    public static InvalidInputException NegativeSpectrum((double From, double To) band, bool continuous)
    {
        bool isNarrow = band.To - band.From < SplitZeroWidth * band.To;
        string hint = isNarrow ? " So narrow a band suggests that rounding has split a double zero." : "";
        string repair = continuous ? "" : " FactorDiscreteWithLift raises r[0] by the least amount that gives one.";
        return new(ErrorIds.NoSpectralFactor, $"The spectrum is negative {Describe(band, continuous)}, so it has no factor.{hint}{repair}");
    }

    public static InvalidInputException IndefiniteCost((double From, double To) band, bool continuous, Wording wording) =>
        new(ErrorIds.InvalidWeight, $"{wording.Weight} is slightly indefinite, and here that matters: the spectrum of the problem is "
            + $"negative {Describe(band, continuous)}. Add a little to the diagonal of {wording.Weight}.");

    public static InvalidInputException UnstableFixedMode(Complex mode, bool continuous, Wording wording) =>
        new(ErrorIds.UnstableFixedMode, $"The mode at {Describe(mode, continuous)} is not stable and {wording.Fixed}.");

    public static InvalidInputException FreeBoundaryMode(double frequency, bool continuous, Wording wording) =>
        new(ErrorIds.FreeBoundaryMode,
            $"No gain is both optimal and stabilising. The mode at {DescribeOnBoundary(frequency, continuous)} and {wording.Free}.");

    public static InvalidInputException BoundaryEigenvalue(double frequency, bool continuous) =>
        new(ErrorIds.NoMatrixSolution, "The Riccati equation has no stabilising solution. The eigenvalue of its "
            + $"{(continuous ? "Hamiltonian" : "symplectic pencil")} at {DescribeOnBoundary(frequency, continuous)}, "
            + "and would be a pole of the closed loop.");

    public static InvalidInputException SingularPrice(bool continuous, Wording wording) => new(ErrorIds.InvalidWeight, continuous
        ? $"{wording.Price} is singular, but in continuous time it must have an inverse."
        : $"The gain is not unique. {wording.Price} is singular, and so is the sum that the gain is divided by: "
            + $"some combination of {wording.Channel}s has no effect that {wording.Weight} or {wording.Price} measures.");

    public static InvalidInputException NoFiniteSolution(int bits) => new(ErrorIds.NoMatrixSolution, Invariant(
        $"No stabilising solution was found, even with {bits} bits. With indefinite weights it can be infinite, ")
        + "as when the effects of two inputs of opposite sign in r cancel. Change the weights a little.");

    public static InvalidInputException MirroredModes(Complex mode, bool continuous) =>
        new(ErrorIds.NoMatrixSolution, $"The Lyapunov equation has no unique solution: a has an eigenvalue at "
            + $"{Describe(mode, continuous)}, and its {(continuous ? "negative" : "reciprocal")} is an eigenvalue too.");

    public static InvalidInputException NoLoopFigure(string message) => new(ErrorIds.NoLoopFigure, message);

    public static InvalidInputException NoDelayMargin() => NoLoopFigure("The loop has no delay margin: it is not stable when closed.");

    public static InvalidInputException PoleAt(double frequency) =>
        NoLoopFigure(Invariant($"The response at {frequency} rad/s is infinite: the model has a pole there."));

    public static InvalidInputException SampledTwice(double time) =>
        new(ErrorIds.InvalidSampleTime, Invariant($"The model is discrete already, with a sample time of {time} s."));

    public static InvalidInputException MixedTimes(string first, string second) => new(ErrorIds.InvalidSampleTime,
        $"Connected models must have the same sample time, but one is {first} and another {second}. Sample makes a model discrete.");

    public static InvalidInputException SeveralChannels(string size) => new(ErrorIds.SizesDoNotMatch,
        $"This needs one input and one output, but the model has {size}. Take a part with [output, input], or Close the other loops.");

    public static InvalidInputException AlgebraicLoop() => new(ErrorIds.AlgebraicLoop,
        "The loop does not determine its signals: its feedthroughs give it a gain of exactly 1. Change one of them, or add a lag.");

    public static InvalidInputException GammaTooLow(double gamma, double optimum) => new(ErrorIds.GammaNotReached,
        Invariant($"gamma is {gamma}, but it must be above the optimum, which is {optimum}."));

    public static InvalidInputException FragileController(double gamma, double optimum) => new(ErrorIds.GammaNotReached, Invariant(
        $"gamma is {gamma} and the optimum is {optimum}, but each controller that was designed for it misses it once rounded to doubles. ")
        + "Raise gamma, or regularise the plant with larger weights on its controls and noises.");

    public static InvalidInputException IndefiniteSpectrum(double frequency, bool continuous) => new(ErrorIds.NoSpectralFactor,
        "The spectrum is not positive definite at "
        + (double.IsFinite(frequency) ? Invariant($"{frequency:G6} {(continuous ? "rad/s" : "rad/sample")}") : "high frequencies")
        + ", but with several channels it must be at every frequency. If it is only singular there, add a little to its diagonal.");

    public static InvalidInputException AsymmetricSpectrum(string name, int power, (int I, int J) at, double entry, double mirrored) => new(
        ErrorIds.NoSpectralFactor,
        Invariant($"{name}[{power}] must be {(power % 2 == 0 ? "symmetric" : "skew")}, but its entry [{at.I}, {at.J}] is {entry} ")
        + Invariant($"and its entry [{at.J}, {at.I}] is {mirrored}.")
        + (power % 2 == 0 ? "" : " Matrices are given for every power of s, odd ones too."));

    public static LimitExceededException TooLarge(string subject, int limit) =>
        new(ErrorIds.ControlLimit, Invariant($"{subject} is above {limit}, which is the limit."));

    public static LimitExceededException Overflow(double log2) =>
        new(ErrorIds.ControlLimit, Invariant($"The answer has an entry of about 1e{log2 * Math.Log10(2):F0}, too large for a double."));

    public static LimitExceededException NotStored(string name) =>
        new(ErrorIds.ControlLimit, $"{name} was past a limit when this result was saved, so it was not stored.");

    public static LimitExceededException PrecisionLimit(int bits) =>
        new(ErrorIds.ControlLimit, Invariant($"The answer could not be certified with {bits} bits, which is the limit."));

    /// <summary>The value, or null where asking for it is refused.</summary>
    public static T? OrNull<T>(Func<T> value)
        where T : class
    {
        try
        {
            return value();
        }
        catch (RootsmithException)
        {
            return null;
        }
    }

    public static string Describe(Complex mode, bool continuous) =>
        (continuous ? "s = " : "z = ")
        + (mode.Imaginary == 0 ? Invariant($"{mode.Real:G6}") : Invariant($"{mode.Real:G6} ± {Math.Abs(mode.Imaginary):G6}i"));

    public static string DescribeOnBoundary(double frequency, bool continuous) => continuous
        ? $"{Describe(new Complex(0, frequency), continuous)} lies on the imaginary axis"
        : $"{Describe(OnCircle(frequency / Math.PI), continuous)} lies on the unit circle";

    // CosPi and SinPi give exact zeros at the quarter turns, which a message should show.
    private static Complex OnCircle(double halfTurns) => new(double.CosPi(halfTurns), double.SinPi(halfTurns));

    private static string Describe((double From, double To) band, bool continuous)
    {
        string format = band.To - band.From < ShortFormatWidth * band.To ? "G17" : "G6", unit = continuous ? "rad/s" : "rad/sample";
        string Print(double frequency) => frequency.ToString(format, CultureInfo.InvariantCulture);
        return double.IsInfinity(band.To)
            ? $"at frequencies above {Print(band.From)} {unit}"
            : $"at frequencies between {Print(band.From)} and {Print(band.To)} {unit}";
    }
}
