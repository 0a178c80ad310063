using Rootsmith;

namespace SpectralFactor;

/// <summary>
/// The voltage v = -(kp θ + kv ω + ki i) that minimises ∫ (w θ)² + v² dt for a DC motor, and that cost from rest at θ = 1 rad.
/// </summary>
[PolynomialSystem(Equations, ClosedForm = "cost")]
internal static partial class OptimalServo
{
    public const string Equations = """
        unknowns: kp, kv, ki, cost
        parameters: J, b, k, L, R, w
        for all: s

        # The characteristic polynomials of the open and the closed loop.
        d(s) := s*((J*s + b)*(L*s + R) + k^2)
        g0 := k*kp
        g1 := b*(R + ki) + k*(k + kv)
        g2 := b*L + J*(R + ki)
        g(s) := J*L*s^3 + g2*s^2 + g1*s + g0

        # The optimal loop is the stable spectral factor. Its constant term is known, up to sign.
        g(s)*g(-s) = d(s)*d(-s) + (w*k)^2
        hurwitz(g(s))
        kp = w
        k^2*cost = g0*g1
        """;
}
