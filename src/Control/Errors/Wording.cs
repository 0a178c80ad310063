using Rootsmith.Control.Riccati;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Errors;

/// <summary>How messages speak of a problem: the regulator and the estimator are one computation, under different names.</summary>
/// <param name="Vector">The name of b.</param>
/// <param name="Weight">The name of Q.</param>
/// <param name="Price">The name of r.</param>
/// <param name="Fixed">What is wrong with an unstable mode that no gain moves.</param>
/// <param name="Free">What is wrong with a boundary mode that costs nothing.</param>
/// <param name="IsDual">Whether A is to be transposed.</param>
internal sealed record Wording(string Vector, string Weight, string Price, string Fixed, string Free, bool IsDual = false)
{
    public static Wording Regulator { get; } = new(
        "b", "q", "r", "cannot be stabilised: the input b does not reach it", "is not detectable: q gives it no cost. Give it some weight");

    public static Wording TransferFunction { get; } = Regulator with
    {
        Free = "is not detectable: q is zero, or the numerator cancels it. Give the output some weight, and cancel common factors",
    };

    public static Wording Estimator { get; } = new(
        "c", "w", "v", "is not detectable: the output c does not see it", "is not driven by the noise w. Give it some noise", IsDual: true);
}
