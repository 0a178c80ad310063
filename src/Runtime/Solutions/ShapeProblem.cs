using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Solutions;

/// <summary>
/// Each coordinate as a polynomial in the separating element: its numerator over the derivative, modulo the minimal polynomial.
/// </summary>
internal sealed class ShapeProblem(BigInteger[] minimal, ScaledVector[] coordinates) : PrimeByPrimeProblem
{
    public override ulong Seed => SplitMix.Hash([.. minimal, .. coordinates.SelectMany(c => c.Numerators.Append(c.Denominator))]);

    public override int[] Segments(int rank) => Array.ConvertAll(coordinates, _ => minimal.Length - 1);

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        uint[] modulus = field.Residues(minimal);
        if (modulus.Length < minimal.Length || field.InverseModulo(field.Derivative(modulus), modulus, cancellation) is not { } inverse)
            return null;
        int degree = minimal.Length - 1;
        var residues = new uint[coordinates.Length * degree];
        for (int i = 0; i < coordinates.Length; i++)
        {
            if (field.Residue(BigInteger.One, coordinates[i].Denominator) is not { } scale)
                return null;
            uint[] numerator = field.MultiplyModulo([scale], field.Residues(coordinates[i].Numerators), modulus, cancellation);
            field.MultiplyModulo(numerator, inverse, modulus, cancellation).CopyTo(residues, i * degree);
        }

        return new(residues);
    }
}
