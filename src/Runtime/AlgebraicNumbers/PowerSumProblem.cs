using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The square-free polynomial of a list of algebraic numbers, from the sums of their powers modulo primes.</summary>
/// <param name="count">The length of the list. Numbers that an unlucky prime makes equal lower the degree, and so raise the rank.</param>
internal abstract class PowerSumProblem(int count) : PrimeByPrimeProblem
{
    public override int[] Segments(int rank) => [count - rank + 1];

    /// <summary>The monic image of a polynomial, or null when the prime divides its leading coefficient.</summary>
    protected static ResiduePolynomial? Monic(PrimeField field, IntegerPolynomial polynomial) =>
        polynomial.Modulo(field) is var image && image.Degree == polynomial.Degree ? image.Monic() : null;

    /// <summary>The sums of the powers 0 to length - 1 of the roots, by Newton's identities.</summary>
    protected static uint[] RootSums(ResiduePolynomial monic, int length)
    {
        var (field, degree) = (monic.Field, monic.Degree);
        var sums = new uint[length];
        sums[0] = (uint)degree;
        for (int k = 1; k < length; k++)
        {
            int terms = Math.Min(k - 1, degree);
            uint sum = ResidueVectors.Dot(field, monic.Coefficients.AsSpan(degree - terms, terms), sums.AsSpan(k - terms));
            sums[k] = field.Negate(k <= degree ? field.MultiplyAdd(monic[degree - k], (uint)k, sum) : sum);
        }

        return sums;
    }

    protected IntegerPolynomial Solve(WorkContext work) => ReconstructionLoop.Run(this, work)![0].Numerators;

    /// <summary>The sums of the powers 0 to count of the numbers, or null for a prime to skip.</summary>
    protected abstract uint[]? PowerSums(PrimeField field, CancellationToken cancellation);

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        if (PowerSums(field, cancellation) is not { } sums)
            return null;

        // Newton's identities again, now from the sums to the coefficients.
        var monic = new uint[count + 1];
        monic[count] = 1;
        for (int k = 1; k <= count; k++)
        {
            uint sum = ResidueVectors.Dot(field, monic.AsSpan(count - k + 1), sums.AsSpan(1));
            monic[count - k] = field.Negate(field.Multiply(sum, field.Inverse((uint)k)));
        }

        ResiduePolynomial distinct = new ResiduePolynomial(field, monic).SquareFreePart(cancellation);
        return new(distinct.Coefficients, count - distinct.Degree);
    }
}
