using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The square-free polynomial of all sums, or all products, of a root of one polynomial and a root of another.</summary>
internal sealed class ComposedPolynomial(IntegerPolynomial left, IntegerPolynomial right, bool isProduct, int count)
    : PowerSumProblem(count)
{
    /// <summary>The most roots that a composed polynomial may have. The time grows with their cube, and is minutes beyond this.</summary>
    public const int MaxDegree = 4096;

    private readonly int _length = count + 1;

    public override ulong Seed => Digest.Of([left.Length, isProduct ? 1 : 0, .. left, .. right]);

    public static IntegerPolynomial Of(IntegerPolynomial left, IntegerPolynomial right, bool isProduct, WorkContext work)
    {
        long count = (long)left.Degree * right.Degree;
        return count <= MaxDegree
            ? new ComposedPolynomial(left, right, isProduct, (int)count).Solve(work)
            : throw new LimitExceededException(
                ErrorIds.DegreeTooHigh,
                $"An exact answer about this number needs a polynomial of degree {count}, and the limit is {MaxDegree}. "
                + "Combine fewer solutions, or make the quantity an unknown of the system.");
    }

    protected override uint[]? PowerSums(PrimeField field, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Monic(field, left) is not { } f || Monic(field, right) is not { } g)
            return null;
        uint[] first = RootSums(f, _length), second = RootSums(g, _length);
        if (isProduct)
            return [.. first.Zip(second, field.Multiply)];

        // By the binomial theorem, the sum of (a + b)^k / k! is the sum over j of (the sum of a^j / j!) (the sum of b^(k - j) / (k - j)!).
        // See Bostan, Flajolet, Salvy and Schost, J. Symb. Comput. 41, 2006.
        uint[] factorials = new uint[_length], sums = new uint[_length];
        for (int k = 0; k < _length; k++)
        {
            factorials[k] = k == 0 ? 1 : field.Multiply(factorials[k - 1], (uint)k);
            uint inverse = field.Inverse(factorials[k]);
            (first[k], second[k]) = (field.Multiply(first[k], inverse), field.Multiply(second[k], inverse));
        }

        Array.Reverse(second);
        for (int k = 0; k < _length; k++)
            sums[k] = field.Multiply(factorials[k], ResidueVectors.Dot(field, second.AsSpan(_length - 1 - k), first));
        return sums;
    }
}
