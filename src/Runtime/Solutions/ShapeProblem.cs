using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Each coordinate as a polynomial in the separating element: its numerator over the derivative, modulo the minimal polynomial.
/// </summary>
internal sealed class ShapeProblem(IntegerPolynomial minimal, ScaledVector[] coordinates) : PrimeByPrimeProblem
{
    public override ulong Seed => Digest.Of([.. minimal, .. coordinates.SelectMany(c => c.Numerators.Append(c.Denominator))]);

    public override int[] Segments(int rank) => Array.ConvertAll(coordinates, _ => minimal.Degree);

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        var modulus = minimal.Modulo(field);
        if (modulus.Degree < minimal.Degree || modulus.Derivative().InverseModulo(modulus, cancellation) is not { } inverse)
            return null;
        int degree = minimal.Degree;
        var residues = new uint[coordinates.Length * degree];
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (field.Residue(BigInteger.One, coordinates[i].Denominator) is not { } scale)
                return null;
            cancellation.ThrowIfCancellationRequested();
            (ResiduePolynomial.Of(field, coordinates[i].Numerators) * scale * inverse % modulus).Coefficients.CopyTo(residues, i * degree);
        }

        return new(residues);
    }
}
