using Rootsmith;

namespace SpectralFactor;

/// <summary>Chooses the motor's magnets and the controller's weight together: the stiffest servo for its price.</summary>
internal static class CoDesign
{
    /// <summary>The best torque constant k and weight w. The motor gives the other parameters their values.</summary>
    /// <param name="motor">Its torque constant is not used.</param>
    /// <param name="bound">The most that the optimal servo may cost.</param>
    /// <param name="price">The weight that one more unit of k must gain to be worth buying.</param>
    public static RealSolution Best(Motor motor, decimal bound, decimal price) => PolynomialSystem.Parse(FormattableString.Invariant($"""
        unknowns: k, w, g1, g2
        for all: s
        J := {motor.Inertia}; b := {motor.Friction}; L := {motor.Inductance}; R := {motor.Resistance}
        d(s) := s*((J*s + b)*(L*s + R) + k^2)
        g(s) := J*L*s^3 + g2*s^2 + g1*s + k*w
        g(s)*g(-s) = d(s)*d(-s) + (w*k)^2
        hurwitz(g(s))
        0.02 <= k <= 0.2
        1 <= w <= 24
        w*g1/k <= {bound}
        minimize: {price}*k - w
        """)).Solve().Real.Single();
}
