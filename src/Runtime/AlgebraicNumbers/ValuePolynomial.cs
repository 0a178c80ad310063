using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The square-free polynomial of the values of top / bottom at the roots of a modulus that is prime to bottom.</summary>
internal sealed class ValuePolynomial(BigInteger[] modulus, BigInteger[] top, BigInteger[] bottom) : PowerSumProblem(modulus.Length - 1)
{
    public override ulong Seed => SplitMix.Hash([modulus.Length, top.Length, .. modulus, .. top, .. bottom]);

    public static BigInteger[] Of(BigInteger[] modulus, BigInteger[] top, BigInteger[] bottom, WorkContext work) =>
        new ValuePolynomial(modulus, top, bottom).Solve(work);

    // The sums are traces. With baby steps v^j and giant steps g = v^(m i), the trace of g · v^j is a dot product, once the
    // traces of g · t^k are known: about 2 sqrt(n) products in place of n.
    protected override uint[]? PowerSums(PrimeField field, CancellationToken cancellation)
    {
        if (Monic(field, modulus) is not { } monic || field.InverseModulo(field.Residues(bottom), monic, cancellation) is not { } inverse)
            return null;
        int degree = monic.Length - 1;
        uint[] value = field.MultiplyModulo(field.Residues(top), inverse, monic, cancellation);
        var steps = new uint[(int)Math.Sqrt(degree) + 2][];
        steps[0] = [1];
        for (int j = 1; j < steps.Length; j++)
            steps[j] = field.MultiplyModulo(steps[j - 1], value, monic, cancellation);

        uint[] traces = RootSums(field, monic, 2 * degree), giant = [1], shifted = new uint[degree], sums = new uint[degree + 1];
        for (int k = 0; k <= degree; giant = field.MultiplyModulo(giant, steps[^1], monic, cancellation))
        {
            for (int i = 0; i < degree; i++)
                shifted[i] = ResidueVectors.Dot(field, giant, traces.AsSpan(i));
            for (int j = 0; j < steps.Length - 1 && k <= degree; j++)
                sums[k++] = ResidueVectors.Dot(field, steps[j], shifted);
        }

        return sums;
    }
}
