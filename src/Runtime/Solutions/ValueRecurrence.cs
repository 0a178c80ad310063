using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// The square-free polynomial g of the values that a coordinate x takes at all the solutions. Modulo a prime, it is the shortest
/// recurrence of L(1), L(x), L(x^2), ... for a random linear form L. That takes work for the degree of g alone, where
/// <see cref="ValuePolynomial"/> takes it for the number of solutions; and a coordinate with ties has far fewer values than that.
/// </summary>
internal sealed class ValueRecurrence(RootFunction coordinate, ulong seed) : PrimeByPrimeProblem
{
    // A recurrence that is too short predicts a further term by a chance of one in the prime.
    private const int ConfirmingTerms = 2;

    public override ulong Seed => seed;

    /// <summary>A guess of the degree of g, which only balances the work.</summary>
    public int ExpectedDegree { get; set; }

    public override int[] Segments(int rank) => [coordinate.Modulus.Degree - rank + 1];

    public IntegerPolynomial Solve(WorkContext work) => ReconstructionLoop.Run(this, work)![0].Numerators;

    /// <summary>The monic image of g, or null for a prime that divides the coordinate's denominator.</summary>
    public ResiduePolynomial? Modulo(Ring ring, CancellationToken cancellation)
    {
        var (field, size) = (ring.Modulus.Field, ring.Modulus.Degree);
        if (field.Residue(BigInteger.One, coordinate.Scale) is not { } scale)
            return null;

        // Baby steps x^j cost a product each, and giant steps x^(m i) a product and a half. About 2 deg g terms are needed.
        var steps = new ResiduePolynomial[(int)Math.Sqrt(3 * ExpectedDegree) + 2];
        (steps[0], steps[1]) = (new(field, [1]), Product(coordinate.Numerator.Exact.Modulo(field) * scale, ring.InverseDenominator));
        for (int j = 2; j < steps.Length; j++)
            steps[j] = Product(steps[j - 1], steps[1]);

        var recurrence = new BerlekampMassey(field, size);
        uint[] form = ring.Form[..size];
        for (ResiduePolynomial giant = steps[^1]; ; giant = Product(giant, steps[^1]))
        {
            foreach (var step in steps.AsSpan(..^1))
            {
                recurrence.Add(ResidueVectors.Dot(field, step.Coefficients, form));
                if (recurrence.Count >= (2 * recurrence.Degree) + ConfirmingTerms)
                    return new(field, recurrence.Polynomial);
            }

            // From here on, the form takes h to L(giant · h).
            for (int i = 0; i < size; i++)
                form[i] = ResidueVectors.Dot(field, giant.Coefficients, ring.Form.AsSpan(i));
        }

        ResiduePolynomial Product(ResiduePolynomial left, ResiduePolynomial right)
        {
            cancellation.ThrowIfCancellationRequested();
            return left * right % ring.Modulus;
        }
    }

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation) =>
        Ring.Of(coordinate, field, seed, cancellation) is { } ring && Modulo(ring, cancellation) is { } image
            ? new(image.Coefficients, coordinate.Modulus.Degree - image.Degree)
            : null;

    /// <summary>What all coordinates share modulo one prime.</summary>
    /// <param name="Modulus">The monic minimal polynomial f, in the variable t.</param>
    /// <param name="InverseDenominator">The inverse modulo f of the polynomial that they are divided by.</param>
    /// <param name="Form">L(1), L(t), L(t^2), ..., as far as a product of two remainders goes.</param>
    public sealed record Ring(ResiduePolynomial Modulus, ResiduePolynomial InverseDenominator, uint[] Form)
    {
        /// <summary>Null for a prime at which the minimal polynomial loses degree, or shares a root with the denominator.</summary>
        public static Ring? Of(RootFunction coordinate, PrimeField field, ulong seed, CancellationToken cancellation)
        {
            var (modulus, size) = (coordinate.Modulus.Exact.Modulo(field).Monic(), coordinate.Modulus.Degree);
            if (modulus.Degree < size || coordinate.Denominator.Exact.Modulo(field).InverseModulo(modulus, cancellation) is not { } inverse)
                return null;
            var (form, random) = (new uint[2 * size], new SplitMix(seed + field.Prime));
            for (int k = 0; k < form.Length; k++)
            {
                form[k] = k < size
                    ? random.Below(field.Prime)
                    : field.Negate(ResidueVectors.Dot(field, modulus.Coefficients.AsSpan(0, size), form.AsSpan(k - size)));
            }

            return new(modulus, inverse, form);
        }
    }
}
