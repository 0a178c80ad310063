using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Univariate;

/// <summary>
/// The modular GCD of two polynomials over the integers. An image never has too low a degree, so a common divisor of the degree of an image
/// is the greatest: the result is proved (Brown, J. ACM 18, 1971).
/// </summary>
internal sealed class IntegerGcd(IntegerPolynomial f, IntegerPolynomial g, WorkContext trialWork) : PrimeByPrimeProblem
{
    private readonly IntegerPolynomial?[] _cofactors = new IntegerPolynomial?[2];

    public override ulong Seed => Digest.Of([f.Length, .. f, .. g]);

    /// <summary>The primitive GCD with a positive leading coefficient; zero when both are zero.</summary>
    public static IntegerPolynomial Of(IntegerPolynomial f, IntegerPolynomial g, WorkContext work = default) =>
        WithCofactors(f, g, work).Gcd;

    /// <summary>The same, with f and g divided by it.</summary>
    public static (IntegerPolynomial Gcd, IntegerPolynomial Left, IntegerPolynomial Right) WithCofactors(
        IntegerPolynomial f, IntegerPolynomial g, WorkContext work = default)
    {
        if (f.IsZero || g.IsZero)
        {
            IntegerPolynomial other = (f.IsZero ? g : f).PrimitivePart(work.Cancellation);
            return (other, Content(f, other), Content(g, other));
        }

        // Most pairs are coprime, and one image proves it.
        var problem = new IntegerGcd(f, g, work);
        if (problem.Image(new PrimeField(Primes.At(0)), work.Cancellation) is { Rank: 0 })
            return ([1], f, g);

        return (ReconstructionLoop.Run(problem, work)![0].Numerators, problem._cofactors[0]!.Value, problem._cofactors[1]!.Value);
    }

    public override int[] Segments(int rank) => [rank + 1];

    // The candidate is a monic polynomial times the least common denominator of its coefficients, so it is primitive.
    public override bool Accept(ScaledVector[] candidate)
    {
        trialWork.For(2, i => _cofactors[i] = (i == 0 ? f : g).DivideExactly(candidate[0].Numerators, trialWork.Cancellation));
        return _cofactors is [not null, not null];
    }

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        // Euclid's algorithm runs on vectors, some four products to a step. Reducing takes a step for each word.
        trialWork.Meter?.Charge(((long)f.Length * g.Length / 4) + f.Concat(g).Sum(coefficient => 8 + (coefficient.GetBitLength() / 32)));
        ResiduePolynomial a = f.Modulo(field), b = g.Modulo(field);

        // The GCD must keep its degree modulo the prime. It does if f or g does, as its leading coefficient divides both of theirs.
        if (a.Degree < f.Degree && b.Degree < g.Degree)
            return null;
        ResiduePolynomial gcd = a.Gcd(b, cancellation);
        return new ModularImage(gcd.Coefficients, gcd.Degree);
    }

    private static IntegerPolynomial Content(IntegerPolynomial f, IntegerPolynomial primitive) =>
        f.IsZero ? f : [f.Leading / primitive.Leading];
}
