using static System.FormattableString;

namespace Rootsmith.Control.Errors;

/// <summary>
/// How messages speak of the broken assumptions of an H∞ design, which are the same for its controls and its measurements.
/// </summary>
/// <param name="Path">The part of the plant in question.</param>
/// <param name="Direct">The name of that part's feedthrough.</param>
/// <param name="Signals">What it must have full rank for.</param>
/// <param name="Fixed">What is wrong with an unstable mode that no controller moves.</param>
/// <param name="Regularise">How to give it full rank.</param>
/// <param name="Excite">How to remove a zero on the boundary.</param>
internal sealed record DesignWording(string Path, string Direct, string Signals, string Fixed, string Regularise, string Excite)
{
    public static DesignWording ForControls { get; } = new(
        "from the controls to the errors", "D12", "controls",
        "stabilisable: the controls do not reach",
        "Add a small multiple of each control to the errors, as further outputs; in a mixed-sensitivity plant, give w2 a gain at "
            + "high frequencies",
        "Add an error that sees that mode or weighs the controls there");

    public static DesignWording ForMeasurements { get; } = new(
        "from the disturbances to the measurements", "D21", "measurements",
        "detectable: the measurements do not see",
        "Add a small noise to each measurement, as further inputs",
        "Add a disturbance that drives that mode, such as one at the model's input, or a noise on the measurements");

    public InvalidInputException FixedMode(Complex mode, bool continuous) => new(ErrorIds.UnstableFixedMode,
        $"The plant is not {Fixed} its mode at {Refusal.Describe(mode, continuous)}, which is not stable. If that is a pole of a weight, "
        + $"move it slightly into the stable region, as in {(continuous ? "1/(s + 0.001) for 1/s" : "1/(z - 0.9999) for 1/(z - 1)")}.");

    public InvalidInputException NoFeedthrough(int rank, int needed) => new(ErrorIds.BrokenAssumption, Invariant(
        $"{Direct}, the feedthrough {Path}, has rank {rank}, but it needs rank {needed}, the number of {Signals}. {Regularise}."));

    public InvalidInputException NoRank(int rank, int needed) => new(ErrorIds.BrokenAssumption, Invariant(
        $"The part {Path} has rank {rank}, but it needs rank {needed}, the number of {Signals}. {Regularise}."));

    public InvalidInputException BoundaryZero(double frequency, bool continuous) => new(ErrorIds.BrokenAssumption,
        $"The part {Path} has a zero or a hidden mode on the boundary: the point {Refusal.DescribeOnBoundary(frequency, continuous)}. "
        + $"{Excite}. If it is a pole of the model, as an integrator is, you can also move it slightly into the stable region.");
}
