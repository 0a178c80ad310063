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

    // The sum over the roots, the trace, is a linear form. With it n + 1 terms are enough, where a recurrence would take 2n.
    protected override uint[]? PowerSums(PrimeField field, CancellationToken cancellation)
    {
        if (Monic(field, modulus) is not { } monic || bottom.Modulo(field).InverseModulo(monic, cancellation) is not { } inverse)
            return null;
        var (n, value) = (monic.Degree, top.Modulo(field) * inverse);
        using var terms = PowerProjection.Terms(monic, value, RootSums(monic, 2 * n), n, cancellation).GetEnumerator();
        var sums = new uint[n + 1];
        for (int k = 0; k <= n && terms.MoveNext(); k++)
            sums[k] = terms.Current;
        return sums;
    }
}
