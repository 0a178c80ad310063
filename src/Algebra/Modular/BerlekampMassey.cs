using Rootsmith.Kernels;

namespace Rootsmith.Modular;

/// <summary>The shortest linear recurrence of a sequence modulo a prime, updated term by term.</summary>
internal sealed class BerlekampMassey(PrimeField residues, int maximumDegree)
{
    // The terms are stored backwards, so that a discrepancy is a plain dot product.
    private readonly uint[] reversed = new uint[(2 * maximumDegree) + 8];
    private readonly uint[] connection = [1, .. new uint[maximumDegree]];
    private uint[] previous = [1];
    private uint previousInverse = 1;
    private int shift = 1;

    public int Count { get; private set; }

    public int Degree { get; private set; }

    /// <summary>The monic characteristic polynomial of the recurrence, ascending.</summary>
    public uint[] Polynomial => [.. connection.Take(Degree + 1).Reverse()];

    public void Add(uint term)
    {
        int position = reversed.Length - ++Count;
        reversed[position] = term;
        uint discrepancy = ResidueVectors.Dot(residues, connection.AsSpan(0, Degree + 1), reversed.AsSpan(position, Degree + 1));
        if (discrepancy == 0)
        {
            shift++;
            return;
        }

        uint[]? replaced = 2 * Degree < Count ? connection.AsSpan(0, Degree + 1).ToArray() : null;
        uint factor = residues.Negate(residues.Multiply(discrepancy, previousInverse));
        ResidueVectors.AddMultiple(residues, connection.AsSpan(shift++, previous.Length), previous, factor);
        if (replaced is not null)
            (Degree, previous, previousInverse, shift) = (Count - Degree, replaced, residues.Inverse(discrepancy), 1);
    }
}
