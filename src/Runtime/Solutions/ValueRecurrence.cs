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

        ResiduePolynomial value = coordinate.Numerator.Exact.Modulo(field) * scale * ring.InverseDenominator;
        var recurrence = new BerlekampMassey(field, size);
        using var terms = PowerProjection.Terms(ring.Modulus, value, ring.Form, 2 * ExpectedDegree, cancellation).GetEnumerator();
        while (!recurrence.IsConfirmed && terms.MoveNext())
            recurrence.Add(terms.Current);
        return new(field, recurrence.Polynomial);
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
