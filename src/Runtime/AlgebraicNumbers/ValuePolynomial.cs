using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The square-free polynomial of the values of top / bottom at the roots of a modulus that is prime to bottom.</summary>
internal sealed class ValuePolynomial(IntegerPolynomial modulus, IntegerPolynomial top, IntegerPolynomial bottom)
    : PowerSumProblem(modulus.Degree)
{
    public override ulong Seed => Digest.Of([modulus.Length, top.Length, .. modulus, .. top, .. bottom]);

    public static IntegerPolynomial Of(IntegerPolynomial modulus, IntegerPolynomial top, IntegerPolynomial bottom, WorkContext work) =>
        new ValuePolynomial(modulus, top, bottom).Solve(work);

    // Write v for top / bottom as a polynomial in the root t. The sum of v^k over the roots, its trace, is linear in the coefficients of
    // v^k. With m about sqrt(n), every power is g · v^j for a "giant step" g = v^(m i) and j below m. Once the traces of g · t^k are known,
    // that of g · v^j is a dot product. So about 2 sqrt(n) products modulo the modulus do the work of n.
    protected override uint[]? PowerSums(PrimeField field, CancellationToken cancellation)
    {
        if (Monic(field, modulus) is not { } monic || bottom.Modulo(field).InverseModulo(monic, cancellation) is not { } inverse)
            return null;
        int degree = monic.Degree;
        ResiduePolynomial value = Product(top.Modulo(field), inverse), giant = new(field, [1]);
        var steps = new ResiduePolynomial[(int)Math.Sqrt(degree) + 2];
        steps[0] = giant;
        for (int j = 1; j < steps.Length; j++)
            steps[j] = Product(steps[j - 1], value);

        uint[] traces = RootSums(monic, 2 * degree), shifted = new uint[degree], sums = new uint[degree + 1];
        for (int k = 0; k <= degree; giant = Product(giant, steps[^1]))
        {
            for (int i = 0; i < degree; i++)
                shifted[i] = ResidueVectors.Dot(field, giant.Coefficients, traces.AsSpan(i));
            for (int j = 0; j < steps.Length - 1 && k <= degree; j++)
                sums[k++] = ResidueVectors.Dot(field, steps[j].Coefficients, shifted);
        }

        return sums;

        ResiduePolynomial Product(ResiduePolynomial left, ResiduePolynomial right)
        {
            cancellation.ThrowIfCancellationRequested();
            return left * right % monic;
        }
    }
}
