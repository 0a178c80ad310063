namespace Rootsmith.Control.Errors;

/// <summary>How messages speak of a problem: the regulator and the estimator are one computation, under different names.</summary>
/// <param name="Input">The name of B.</param>
/// <param name="Weight">The name of Q.</param>
/// <param name="Price">The name of R.</param>
/// <param name="Channel">What R has one row for.</param>
/// <param name="Fixed">What is wrong with an unstable mode that no gain moves.</param>
/// <param name="Free">What is wrong with a boundary mode that costs nothing.</param>
internal sealed record Wording(string Input, string Weight, string Price, string Channel, string Fixed, string Free)
{
    public static Wording ForRegulator { get; } = new(
        "b", "q", "r", "input",
        "cannot be stabilised: the input b does not reach it", "is not detectable: q gives it no cost. Give it some weight");

    public static Wording ForTransferFunction { get; } = ForRegulator with
    {
        Free = "is not detectable: q is zero, or the numerator cancels it. Give the output some weight, and cancel common factors",
    };

    public static Wording ForEstimator { get; } = new(
        "c", "w", "v", "output", "is not detectable: the output c does not see it", "is not driven by the noise w. Give it some noise");

    /// <summary>For a problem with a cross term or a singular R, where a mode of the closed loop need not be one of the plant.</summary>
    public Wording ForCoupledWeights() => this with
    {
        Free = $"is hidden from {Weight}, s and {Price} taken together. Add a little to the diagonals of {Weight} and {Price}",
    };
}
