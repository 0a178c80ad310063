using Rootsmith.Modular;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// L(1), L(v), L(v^2), ... for a linear form L on the polynomials in t modulo a monic one, by Shoup's baby steps and giant steps. Every
/// power is g · v^j for a "giant step" g = v^(m i) and j below m. Once the values L(g · t^k) are known, L(g · v^j) is a dot product.
/// So about 2 sqrt(n) products modulo the modulus do the work of n.
/// </summary>
internal static class PowerProjection
{
    /// <summary>The sequence, which has no end.</summary>
    /// <param name="modulus">Monic.</param>
    /// <param name="value">v, which need not be reduced.</param>
    /// <param name="form">L(1), L(t), L(t^2), ..., for twice the degree of the modulus.</param>
    /// <param name="expected">About how many terms will be read. It only balances the work.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IEnumerable<uint> Terms(
        ResiduePolynomial modulus, ResiduePolynomial value, uint[] form, int expected, CancellationToken cancellation)
    {
        // Baby steps cost a product each, and giant steps a product and a half.
        var steps = new ResiduePolynomial[(int)Math.Sqrt(1.5 * expected) + 2];
        (steps[0], steps[1]) = (new(modulus.Field, [1]), value % modulus);
        for (int j = 2; j < steps.Length; j++)
            steps[j] = Product(steps[j - 1], steps[1]);

        uint[] shifted = form[..modulus.Degree];
        for (ResiduePolynomial giant = steps[0]; ;)
        {
            for (int j = 0; j < steps.Length - 1; j++)
                yield return ResidueVectors.Dot(modulus.Field, steps[j].Coefficients, shifted);
            giant = Product(giant, steps[^1]);
            for (int k = 0; k < shifted.Length; k++)
                shifted[k] = ResidueVectors.Dot(modulus.Field, giant.Coefficients, form.AsSpan(k));
        }

        ResiduePolynomial Product(ResiduePolynomial left, ResiduePolynomial right)
        {
            cancellation.ThrowIfCancellationRequested();
            return left * right % modulus;
        }
    }
}
