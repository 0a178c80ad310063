using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Univariate;

/// <summary>
/// The modular GCD of two polynomials over the integers. An image never has too low a degree, so a common divisor
/// of the degree of an image is the greatest: the result is proved.
/// </summary>
internal sealed class IntegerGcd(BigInteger[] f, BigInteger[] g, CancellationToken trialCancellation) : PrimeByPrimeProblem
{
    private BigInteger[]? _left, _right;

    public override ulong Seed => SplitMix.Hash([f.Length, .. f, .. g]);

    /// <summary>The primitive GCD with a positive leading coefficient; empty when both are zero.</summary>
    public static BigInteger[] Of(BigInteger[] f, BigInteger[] g, WorkContext work = default) => WithCofactors(f, g, work).Gcd;

    /// <summary>The same, with f and g divided by it.</summary>
    public static (BigInteger[] Gcd, BigInteger[] Left, BigInteger[] Right) WithCofactors(
        BigInteger[] f, BigInteger[] g, WorkContext work = default)
    {
        (f, g) = (IntegerPolynomials.Trim(f), IntegerPolynomials.Trim(g));
        if (f.Length == 0 || g.Length == 0)
        {
            BigInteger[] other = IntegerPolynomials.PrimitivePart(f.Length == 0 ? g : f, work.Cancellation);
            return (other, Content(f, other), Content(g, other));
        }

        // Most pairs are coprime, and one image proves it.
        var problem = new IntegerGcd(f, g, work.Cancellation);
        if (problem.Image(new PrimeField(Primes.At(0)), work.Cancellation) is { Rank: 0 })
            return ([1], f, g);

        return (ReconstructionLoop.Run(problem, work)![0].Numerators, problem._left!, problem._right!);
    }

    public override int[] Segments(int rank) => [rank + 1];

    // The numerators of a monic polynomial over their least common denominator are primitive.
    public override bool Accept(ScaledVector[] candidate) =>
        (_left = IntegerPolynomials.DivideExactly(f, candidate[0].Numerators, trialCancellation)) is not null
        && (_right = IntegerPolynomials.DivideExactly(g, candidate[0].Numerators, trialCancellation)) is not null;

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        uint[] a = field.Residues(f), b = field.Residues(g);

        // The leading coefficient of the GCD divides both, so one that survives is enough.
        if (a.Length < f.Length && b.Length < g.Length)
            return null;
        uint[] gcd = field.Gcd(a, b, cancellation);
        return new ModularImage(gcd, gcd.Length - 1);
    }

    private static BigInteger[] Content(BigInteger[] f, BigInteger[] primitive) =>
        f.Length == 0 ? f : [f[f.Length - 1] / primitive[f.Length - 1]];
}
