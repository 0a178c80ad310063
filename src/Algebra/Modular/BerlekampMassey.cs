using Rootsmith.Basics;

namespace Rootsmith.Modular;

/// <summary>The shortest linear recurrence of a sequence modulo a prime, updated term by term.</summary>
internal sealed class BerlekampMassey(PrimeField residues, int maximumDegree)
{
    // The terms are stored backwards, so that the discrepancy, by which the recurrence misses a term, is a plain dot product.
    // Twice the degree in terms fix a recurrence, and there is room for 8 more to confirm it.
    private readonly uint[] _reversed = new uint[(2 * maximumDegree) + 8];
    private readonly uint[] _connection = [1, .. new uint[maximumDegree]];

    // The recurrence as it was before its degree last rose, the inverse of its discrepancy then, and the terms since.
    private uint[] _previous = [1];
    private uint _previousInverse = 1;
    private int _shift = 1;

    public int Count { get; private set; }

    public int Degree { get; private set; }

    /// <summary>The monic characteristic polynomial of the recurrence, ascending.</summary>
    public uint[] Polynomial => [.. _connection.Take(Degree + 1).Reverse()];

    public void Add(uint term)
    {
        Invariants.Assert(Count < _reversed.Length && term < residues.Prime);
        int position = _reversed.Length - ++Count;
        _reversed[position] = term;
        uint discrepancy = ResidueVectors.Dot(residues, _connection.AsSpan(0, Degree + 1), _reversed.AsSpan(position, Degree + 1));
        if (discrepancy == 0)
        {
            _shift++;
            return;
        }

        uint[]? replaced = 2 * Degree < Count ? _connection.AsSpan(0, Degree + 1).ToArray() : null;
        uint factor = residues.Negate(residues.Multiply(discrepancy, _previousInverse));
        ResidueVectors.AddMultiple(residues, _connection.AsSpan(_shift++, _previous.Length), _previous, factor);
        if (replaced is not null)
            (Degree, _previous, _previousInverse, _shift) = (Count - Degree, replaced, residues.Inverse(discrepancy), 1);
    }
}
