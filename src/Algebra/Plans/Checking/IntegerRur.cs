using Rootsmith.Lifting;

namespace Rootsmith.Plans;

/// <summary>
/// A rational univariate representation (Rouillier, AAECC 9, 1999) with integer coefficients, all ascending. The solutions are the roots t
/// of <paramref name="Minimal"/>, which is square-free, primitive, and has a positive leading coefficient. At a root, a coordinate is
/// Numerator(t) / (Denominator * Minimal'(t)).
/// </summary>
/// <param name="Minimal">The minimal polynomial of the separating element, of degree 1 or more.</param>
/// <param name="Coordinates">The unknowns, then the system's square roots, then its selecting polynomials.</param>
/// <param name="Multiplicity">The coordinate whose value is the multiplicity, or null when every solution is simple.</param>
/// <param name="SeparatingForm">The weights of t as a sum over the unknowns and the square roots.</param>
internal sealed record IntegerRur(BigInteger[] Minimal, ScaledVector[] Coordinates, ScaledVector? Multiplicity, int[] SeparatingForm);
