using Rootsmith;

namespace SpectralFactor;

/// <summary>For which inertia and weight does the optimal servo cost less than a bound?</summary>
internal static class CostMap
{
    /// <summary>The regions of J and w. The motor gives the other parameters their values.</summary>
    public static RegionMap Of(Motor motor, decimal bound) => Affordable(motor, bound).Regions();

    /// <summary>The regions of J alone, at one weight.</summary>
    public static RegionMap AtWeight(Motor motor, decimal bound, decimal weight) =>
        Affordable(motor, bound).Substitute(new Dictionary<string, Rational> { ["w"] = weight }).Regions();

    private static PolynomialSystem Affordable(Motor motor, Rational bound) => PolynomialSystem
        .Parse($"{OptimalServo.Equations}\nJ > 0\nw > 0\ncost < {bound}")
        .Substitute(new Dictionary<string, Rational>
        {
            ["b"] = motor.Friction,
            ["k"] = motor.TorqueConstant,
            ["L"] = motor.Inductance,
            ["R"] = motor.Resistance,
        });
}
